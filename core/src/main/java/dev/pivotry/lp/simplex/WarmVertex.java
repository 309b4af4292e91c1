package dev.pivotry.lp.simplex;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.sparse.SparseLu;
import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.Row;
import dev.pivotry.model.Basis;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The dual simplex on sparse factors, which it keeps from one set of bounds to the next. */
final class WarmVertex implements WarmEngine {
    /** Runs of the dual method in one solve; all but the first follow a clean-up or a false cutoff. */
    private static final int MOST_RUNS = 4;

    /** With this many entries, it pays to leave the fixed columns out of the pivot rows once they are half of all. */
    private static final int WORTH_NARROWING = 5000;

    /** A bookmark starts from new factors if there are more updates, so that trials seldom have to factor. */
    private static final int FRESH_UPDATES = 20;

    /** A weight above this marks a row that was put off, which means nothing in another basis. */
    private static final double LARGEST_WEIGHT = 1e30;

    final Vertex vertex;
    private final Dual dual;
    private final DualBound proof;

    /** The edge weight that each variable had when it was last basic, as the best guess for another basis. */
    private final double[] lastWeights;

    private final ScaledLp lp;
    private final Run run;
    private final Monitor monitor;
    private final Rays rays;
    private @Nullable Primal primal;
    private @Nullable Bookmark bookmark;

    /** Whether the duals, and the reduced costs of the variables that are not fixed, belong to the basis. */
    private boolean priced;

    /** Whether a column that may move is missing from the pivot rows. */
    private boolean incomplete = true;

    private int openColumns;

    private record Bookmark(
            SparseLu lu, int[] basic, byte[] move, double[] reducedCosts, double[] duals, double[] weights) {}

    WarmVertex(ScaledLp lp, double[] lastWeights, Kernels kernels, Run run) {
        this.lp = lp;
        this.run = run;
        vertex = new Vertex(lp, new Tolerances(Care.NORMAL.tolerance()), kernels, run);
        monitor = new Monitor(vertex, run);
        rays = new Rays(vertex);
        dual = new Dual(vertex, monitor, rays);
        this.lastWeights = lastWeights;
        proof = new DualBound(lp, vertex.tolerances);
        Arrays.fill(dual.weights(), 1);
        for (int col = 0; col < lp.columns; col++) {
            if (lp.lower[col] < lp.upper[col]) openColumns++;
        }
    }

    @Override
    public void setBounds(int col, double lower, double upper) {
        if (lower == lp.lower[col] && upper == lp.upper[col]) return;
        boolean wasFixed = lp.lower[col] == lp.upper[col];
        openColumns += (wasFixed ? 1 : 0) - (lower == upper ? 1 : 0);
        incomplete |= lower < upper && !vertex.byRows.holds(col);
        lp.lower[col] = lower;
        lp.upper[col] = upper;
        if (vertex.position[col] != Vertex.NONE) {
            vertex.setBasicBounds(vertex.position[col], lower, upper);
            return;
        }
        vertex.lower[col] = lower;
        vertex.upper[col] = upper;
        if (wasFixed && priced) vertex.reducedCosts[col] = vertex.cost[col] - lp.matrix.dot(col, vertex.duals);
        vertex.place(col, wasFixed ? vertex.values[col] >= upper : vertex.move[col] < 0);
    }

    @Override
    public Relaxed solve(double cutoff, int steps, boolean trial) {
        selectColumns(trial);
        double aim = cutoff;
        for (int attempt = 0; attempt < MOST_RUNS; attempt++) {
            prepare();
            Outcome outcome = dual.resume(aim, steps);
            if (outcome == Outcome.INFEASIBLE) return Relaxed.INFEASIBLE;
            prove();
            priced = true;
            if (proof.bound > cutoff) return Relaxed.CUT_OFF;
            if (outcome != Outcome.OPTIMAL) {
                if (trial || aim == Double.POSITIVE_INFINITY) return Relaxed.UNFINISHED;
                aim = Double.POSITIVE_INFINITY;
            } else if (trial || proof.isTight()) {
                return Relaxed.OPTIMAL;
            } else if (vertex.dualInfeasibility() > 0) {
                cleanUp();
            } else if (vertex.lu.updates() > 0) {
                vertex.refactor();
                priced = false;
            } else {
                return Relaxed.OPTIMAL;
            }
        }
        return Relaxed.UNFINISHED;
    }

    private void prove() {
        vertex.restoreCosts();
        vertex.computeDuals();
        proof.compute(vertex.duals, vertex.point(), vertex.position, vertex.reducedCosts);
    }

    @Override
    public double bound() {
        return proof.bound;
    }

    @Override
    public double[] point() {
        return vertex.point();
    }

    @Override
    public double reducedCost(int col) {
        return vertex.reducedCosts[col];
    }

    @Override
    public double dual(int row) {
        return vertex.duals[row];
    }

    @Override
    public boolean isBasic(int variable) {
        return vertex.position[variable] != Vertex.NONE;
    }

    @Override
    public double edgeWeight(int variable) {
        return dual.weights()[vertex.position[variable]];
    }

    @Override
    public void inverseRow(int variable, SparseVector multipliers) {
        vertex.lu.btranLeaving(vertex.position[variable], multipliers);
    }

    @Override
    public SavedBasis save(List<Row> added) {
        return new SavedBasis(added, vertex.basic, vertex.move);
    }

    private void selectColumns(boolean trial) {
        boolean large = lp.matrix.start()[lp.columns] >= WORTH_NARROWING;
        if (!incomplete && (trial || !large || 2 * openColumns >= vertex.byRows.size)) return;
        boolean[] chosen = new boolean[lp.columns];
        for (int col = 0; col < lp.columns; col++) chosen[col] = !large || lp.lower[col] < lp.upper[col];
        vertex.byRows.hold(chosen, vertex.position);
        incomplete = false;
        run.spend(lp.matrix.start()[lp.columns]);
    }

    private void prepare() {
        if (!vertex.isFactored() || vertex.isWorn()) {
            if (vertex.refactor()) priced = false;
            run.spend(vertex.lu.factorWork());
        }
        if (!priced) {
            vertex.restoreCosts();
            vertex.computeReducedCosts();
        }
        priced = false;
        run.spend(lp.matrix.start()[lp.columns] + 8L * lp.variables);
    }

    /** Has the primal method remove the dual violations that taking back the shifted costs has left. */
    private void cleanUp() {
        if (primal == null) primal = new Primal(vertex, monitor, rays);
        rememberWeights();
        monitor.renew();
        primal.cleanUp();
        vertex.restoreBounds();
        recallWeights();
        priced = false;
    }

    @Override
    public void rememberWeights() {
        double[] weights = dual.weights();
        for (int row = 0; row < lp.rows; row++) {
            lastWeights[vertex.basic[row]] = weights[row] < LARGEST_WEIGHT ? weights[row] : 1;
        }
    }

    private void recallWeights() {
        double[] weights = dual.weights();
        for (int row = 0; row < lp.rows; row++) weights[row] = lastWeights[vertex.basic[row]];
    }

    @Override
    public void load(BitSet basic, BitSet atUpper) {
        int[] variables = new int[lp.rows];
        for (int row = 0, col = -1; row < lp.rows; row++) {
            col = basic.nextSetBit(col + 1);
            variables[row] = col;
        }
        vertex.changeBasis(variables, null);
        for (int col = 0; col < lp.variables; col++) {
            if (vertex.move[col] != 0 && vertex.move[col] < 0 != atUpper.get(col)) vertex.place(col, atUpper.get(col));
        }
        recallWeights();
        priced = false;
    }

    void load(Basis basis) {
        Bases.load(basis, vertex);
        Arrays.fill(dual.weights(), 1);
        incomplete = false;
        priced = false;
    }

    @Override
    public void setBookmark() {
        if (vertex.lu.updates() > FRESH_UPDATES && vertex.refactor()) prove();
        Bookmark mark = bookmark;
        if (mark == null) {
            SparseLu lu = new SparseLu(lp.matrix, run::checkpoint);
            int all = lp.variables;
            mark = new Bookmark(
                    lu, new int[lp.rows], new byte[all], new double[all], new double[lp.rows], new double[lp.rows]);
            bookmark = mark;
        }
        mark.lu().copyFrom(vertex.lu);
        System.arraycopy(vertex.basic, 0, mark.basic(), 0, lp.rows);
        System.arraycopy(vertex.move, 0, mark.move(), 0, lp.variables);
        System.arraycopy(vertex.reducedCosts, 0, mark.reducedCosts(), 0, lp.variables);
        System.arraycopy(vertex.duals, 0, mark.duals(), 0, lp.rows);
        System.arraycopy(dual.weights(), 0, mark.weights(), 0, lp.rows);
    }

    @Override
    public void returnToBookmark() {
        Bookmark mark = Objects.requireNonNull(bookmark);
        vertex.changeBasis(mark.basic(), mark.lu());
        byte[] move = mark.move();
        for (int col = 0; col < move.length; col++) {
            if (vertex.move[col] != move[col]) vertex.place(col, move[col] < 0);
        }
        vertex.restoreCosts();
        System.arraycopy(mark.reducedCosts(), 0, vertex.reducedCosts, 0, lp.variables);
        System.arraycopy(mark.duals(), 0, vertex.duals, 0, lp.rows);
        System.arraycopy(mark.weights(), 0, dual.weights(), 0, lp.rows);
        priced = true;
    }
}
