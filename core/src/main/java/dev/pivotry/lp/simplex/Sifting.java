package dev.pivotry.lp.simplex;

import static dev.pivotry.lp.simplex.Vertex.NONE;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * Keeps the pivot rows of a wide problem short. Columns whose reduced costs are far from attractive are put to sleep:
 * they leave the {@link RowMatrix}, and their reduced costs are not updated. At each review all reduced costs are
 * computed afresh and the sleepers are chosen again. A method ends only straight after a review.
 *
 * <p>Sifting starts once pivot rows take most of the counted work. Each time that the columns awake prove too few, more
 * stay awake for good, so in the worst case the method ends as it would without sifting.
 */
final class Sifting {
    /** With fewer columns for each row, the primal method loses more in iterations than it saves in each. */
    private static final double WIDE = 12;

    private static final int FEWEST_AWAKE = 300;

    /** Sifting does not pay unless it leaves out all but this share of the columns. */
    private static final double LARGEST_SHARE = 0.5;

    /** Sifting starts when pivot rows take this many times the work of the solves. */
    private static final double DOMINANCE = 1;

    /** The iterations between two reviews take this many times the work of a review. */
    private static final double PATIENCE = 2;

    private static final double MOST_PATIENCE = 16;

    /** A dual step is suspect if it is this many times as long as any before the last review. */
    private static final double LEAP = 2;

    /** A step is not suspect while it moves no dual by more than this many times the nearest sleeper's distance. */
    private static final double SAFE_MOVE = 4;

    /** The share of the dual steps that may have needed a sleeper. */
    private static final double MISSES = 0.3;

    private static final double GROWTH = 1.1;
    private static final int SAMPLE = 512;

    private final Vertex vertex;
    private final PivotRow pivotRow;
    private final Monitor monitor;
    private final RowMatrix byRows;
    private final int columns;
    private final long reviewWork;

    /** The inverse of each column's length; empty until sifting starts. */
    private float[] inverseNorms = new float[0];

    private double wanted;
    /** The first two singleton columns of each row, which do a logical's job and like it never sleep. */
    private boolean[] slack = new boolean[0];

    private boolean[] chosen = new boolean[0];
    private double cutoff;
    private double patience = PATIENCE;
    private boolean active;
    private boolean onTrial;

    /** The longest move of a dual between the last two reviews, and since the last. */
    private double longest;

    private double longestNow;
    private int steps;
    private int misses;
    private long rowWorkSeen;
    private long solveWorkSeen;

    private Sifting(Vertex vertex, PivotRow pivotRow, Monitor monitor, double wanted) {
        this.monitor = monitor;
        this.vertex = vertex;
        this.pivotRow = pivotRow;
        byRows = vertex.byRows;
        columns = vertex.lp.columns;
        reviewWork = vertex.lp.matrix.start()[columns] + 10L * vertex.lp.variables;
        this.wanted = wanted;
    }

    /** Keeps few columns awake, because a missed one only waits; but it loses its weight, so the model must be wide. */
    static Sifting forPrimal(Vertex vertex, PivotRow pivotRow, Monitor monitor) {
        ScaledLp lp = vertex.lp;
        double wanted = suits(lp.rows, lp.columns) ? FEWEST_AWAKE + 0.5 * lp.rows : lp.columns;
        return new Sifting(vertex, pivotRow, monitor, wanted);
    }

    /** Keeps many columns awake, because a missed one is costly to repair. */
    static Sifting forDual(Vertex vertex, PivotRow pivotRow, Monitor monitor) {
        ScaledLp lp = vertex.lp;
        double many = Math.max(2.0 * lp.rows, Math.min(5.0 * lp.rows, 0.1 * lp.columns));
        return new Sifting(vertex, pivotRow, monitor, FEWEST_AWAKE + many);
    }

    /** Returns whether a matrix is wide enough for both methods to sift. */
    static boolean suits(int rows, int columns) {
        return columns >= 4 * FEWEST_AWAKE + WIDE * rows;
    }

    /** Returns whether some columns are asleep. */
    boolean isActive() {
        return active;
    }

    /** Returns whether columns may yet be put to sleep. */
    boolean pays() {
        return wanted < LARGEST_SHARE * columns;
    }

    /** Returns whether it is time for a review. */
    boolean isDue() {
        if (!active && !pays()) return false;
        long rowWork = pivotRow.work - rowWorkSeen;
        long solveWork = vertex.lu.work() - solveWorkSeen;
        if (rowWork + solveWork < patience * reviewWork) return false;
        if (active || rowWork > DOMINANCE * solveWork) return true;
        restartCount();
        return false;
    }

    private void restartCount() {
        rowWorkSeen = pivotRow.work;
        solveWorkSeen = vertex.lu.work();
    }

    /**
     * Hears of a dual step, and returns whether it can be trusted. It cannot if it is so long that it may well have
     * passed sleeping columns.
     */
    boolean admits(int entering, double step, SparseVector rho) {
        if (!active && !onTrial) return true;
        double largest = 0;
        for (int k = 0; k < rho.count; k++) {
            double size = Math.abs(rho.values[rho.indices[k]]);
            if (size > largest) largest = size;
        }
        double length = step * largest;
        if (active && length > SAFE_MOVE * cutoff && length > LEAP * longest) return false;
        if (entering < columns && !chosen[entering]) misses++;
        longestNow = Math.max(longestNow, length);
        steps++;
        return true;
    }

    /** Hears that the columns awake have run out, as candidates or as pivots. */
    void widen() {
        if (active) wanted *= GROWTH;
    }

    /** Wakes every column until sifting is next due. The reduced costs must be computed again. */
    void wakeAll() {
        if (byRows.size < columns) byRows.holdAll(vertex.position);
        if (active) patience = Math.min(2 * patience, MOST_PATIENCE);
        active = false;
        onTrial = false;
        restartCount();
    }

    /** Wakes every column for good. The reduced costs must be computed again. */
    void end() {
        wanted = Double.POSITIVE_INFINITY;
        wakeAll();
    }

    /** Chooses the primal method's sleepers, if sifting is under way or due. The reduced costs must be up to date. */
    void reviewPrimal() {
        if (!active && !isDue()) return;
        if (pays()) {
            choose();
            byRows.hold(chosen, vertex.position);
            active = true;
            patience = MOST_PATIENCE;
        } else {
            wakeAll();
        }
    }

    /**
     * The same for the dual method, where a sleeper that should have entered spoils dual feasibility. So columns go to
     * sleep only after a trial, in which hardly any of them entered.
     *
     * @param spoilt the sleepers whose reduced costs took the wrong sign
     */
    void reviewDual(int spoilt) {
        if (!active && !isDue()) return;
        boolean sound = (active || onTrial) && misses + spoilt <= MISSES * steps;
        if (active && spoilt > 0) widen();
        if (!pays() || (active && !sound)) {
            wakeAll();
            return;
        }
        if (active) patience = Math.max(PATIENCE, Math.min(MOST_PATIENCE, patience * (spoilt == 0 ? 1.25 : 0.5)));
        choose();
        if (sound) byRows.hold(chosen, vertex.position);
        active = sound;
        onTrial = !sound;
    }

    /** Marks the columns that should be awake. */
    private void choose() {
        if (inverseNorms.length == 0) {
            monitor.note("sifting: pivot rows take most of the work, so they leave out unattractive columns");
            measureColumns();
        }
        cutoff = cutoff();
        int ties = (int) wanted;
        for (int col = 0; col < columns; col++) {
            double distance = distance(col);
            boolean needed = slack[col] || vertex.position[col] != NONE;
            chosen[col] = needed || distance < cutoff || (distance == cutoff && ties-- > 0);
        }
        longest = longestNow;
        longestNow = 0;
        misses = 0;
        steps = 0;
        restartCount();
    }

    /** Returns how far the duals are from making a column attractive; negative if it is. */
    private double distance(int col) {
        int move = vertex.move[col];
        double reducedCost = vertex.reducedCosts[col];
        if (move == 0) return Double.POSITIVE_INFINITY;
        return (move == Vertex.EITHER_WAY ? -Math.abs(reducedCost) : move * reducedCost) * inverseNorms[col];
    }

    /** Estimates the distance within which the wanted number of columns lie. */
    private double cutoff() {
        double[] sample = new double[Math.min(SAMPLE, columns)];
        // Steps of the golden ratio spread the sample evenly, and fall in with no period of the model.
        for (int k = 0; k < sample.length; k++) sample[k] = distance((int) (k * 0.6180339887498949 % 1 * columns));
        Arrays.sort(sample);
        return Math.min(Double.MAX_VALUE, sample[(int) (wanted / columns * sample.length)]);
    }

    private void measureColumns() {
        Columns matrix = vertex.lp.matrix;
        inverseNorms = new float[columns];
        chosen = new boolean[columns];
        slack = new boolean[columns];
        int[] slacks = new int[matrix.rows()];
        for (int col = 0; col < columns; col++) {
            slack[col] = matrix.length(col) == 1 && slacks[matrix.index()[matrix.start()[col]]]++ < 2;
            double sum = 0;
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                sum += matrix.value()[e] * matrix.value()[e];
            }
            inverseNorms[col] = (float) (1 / Math.sqrt(Math.min(1e20, Math.max(1e-20, sum))));
        }
    }
}
