package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Scans;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Solves a {@link Kkt} system whose diagonal may have zeros. The factors are those of a regularised matrix. They
 * precondition the generalised conjugate residual method on the true one, which also mends what rounding and replaced
 * pivots have spoilt.
 */
final class RefinedKkt {
    private static final int MOST_STEPS = 10;
    private static final int MOST_DIRECTIONS = 16;

    /** A direction that would have to be stretched by more than this lies in the null space. */
    private static final double AMPLIFIED = 1e6;

    /** What is added to T, to T of a free column, to D, and to D where the factors divide by it. */
    private static final double PRIMAL = 1e-12;

    private static final double FREE = 1e-8;
    private static final double DUAL = 1e-16;
    private static final double DIVISOR = 1e-10;

    /** The share of its terms that is added to each pivot, at first and at most. */
    private static final double SHIFT = 1e-15;

    private static final double MOST_SHIFT = 1e-11;

    /** A first pivot below this share of its terms may be that of a dependent equation. */
    private static final double DEPENDENT = 1e-9;

    /** An equation is implied by others if meeting those leaves it with no larger error. */
    private static final double IMPLIED = 1e-9;

    /** The regularisation changes by this factor in an iteration, and stays within these multiples of the first. */
    private static final double ADAPTATION = 10;

    private static final double LEAST_DAMPING = 1e-8;
    private static final double MOST_DAMPING = 1e5;
    private static final double BOOST = 100;

    /** A first solve with this share of the allowed error vouches for the others with the same factors. */
    private static final double TRUSTED = 0.5;

    private final ScaledModel model;
    private final Kkt kkt;
    private final Scans scans;
    private final double[] diagonal;
    private final double[] regularised;

    /** The inverse of the error that each equation may have. */
    private final double[] weights;

    private final double[] residual;
    private final double[] duals;
    private final double[] byRows;
    private final double[] product;
    private final double[][] directions = new double[MOST_DIRECTIONS][0];
    private final double[][] images = new double[MOST_DIRECTIONS][0];
    private final double[] norms = new double[MOST_DIRECTIONS];

    /** The directions that have been found with these factors and weights. */
    private int known;

    /** The unknowns that are zero. */
    private final int[] absent;

    private int absentCount;

    /** The equations that others imply. */
    private final boolean[] redundant;

    private double shift = SHIFT;
    private boolean trusted;

    /** Multiples of the columns' and the rows' regularisation, which follow the errors of each first solve. */
    private double primalDamping;

    private double dualDamping;
    private boolean fresh;

    RefinedKkt(ScaledModel model, Kkt kkt, double damping, Scans scans) {
        primalDamping = damping;
        dualDamping = damping;
        this.model = model;
        this.kkt = kkt;
        this.scans = scans;
        diagonal = new double[model.variables];
        regularised = new double[model.variables];
        weights = new double[model.variables];
        residual = new double[model.variables];
        absent = new int[model.variables];
        redundant = new boolean[model.variables];
        duals = new double[model.rows];
        byRows = new double[model.rows];
        product = new double[model.columns];
    }

    /**
     * Factors the matrix.
     *
     * @param theta for each variable the sum of its multipliers over their slacks
     */
    void factor(double[] theta) {
        factor(theta, 0);
    }

    /**
     * Factors the first matrix, whose diagonal is even. A pivot that vanishes there belongs to an equation that depends
     * on others. It is left out from now on, or rounding would drive its dual and theirs to ever larger values.
     */
    void factorFirst(double[] theta) {
        factor(theta, DEPENDENT);
        int[] suspects = kkt.weakUnknowns()
                .filter(j -> j >= model.columns && model.isFixed(j))
                .toArray();
        for (int j : suspects) redundant[j] = true;
        if (kkt.weakUnknowns().count() > suspects.length) factor(theta, 0);
        if (suspects.length == 0) return;
        regularise(theta);
        // The others must imply it: a solve that ignores it has to meet it, for any right-hand side that can be met.
        double[] rhs = new double[model.variables];
        double[] solution = new double[model.variables];
        SplittableRandom random = new SplittableRandom(1);
        for (int col = 0; col < model.columns; col++) solution[col] = model.isFixed(col) ? 0 : random.nextDouble(-1, 1);
        model.matrix.times(solution, byRows);
        System.arraycopy(byRows, 0, rhs, model.columns, model.rows);
        allow(IMPLIED / 100, IMPLIED / 100);
        solve(rhs, solution);
        model.matrix.times(solution, byRows);
        for (int j : suspects) redundant[j] = Math.abs(byRows[j - model.columns] - rhs[j]) <= IMPLIED;
        if (!Arrays.stream(suspects).allMatch(j -> redundant[j])) factor(theta, 0);
    }

    private void factor(double[] theta, double negligible) {
        regularise(theta);
        kkt.factor(regularised, negligible, shift);
        trusted = false;
        fresh = true;
    }

    private void regularise(double[] theta) {
        absentCount = 0;
        double dual = dualDamping * (kkt.dividesByRows() ? DIVISOR : DUAL);
        for (int j = 0; j < model.variables; j++) {
            if (j < model.columns) {
                diagonal[j] = model.isFixed(j) ? Kkt.ABSENT : theta[j];
                regularised[j] =
                        diagonal[j] + primalDamping * (model.isFree(j) && model.curvature[j] == 0 ? FREE : PRIMAL);
            } else {
                diagonal[j] = model.isFixed(j) ? 0 : model.isFree(j) ? Kkt.ABSENT : 1 / theta[j];
                regularised[j] = redundant[j] ? Kkt.ABSENT : diagonal[j] + dual;
            }
            if (regularised[j] >= Kkt.ABSENT) absent[absentCount++] = j;
        }
    }

    /** Returns a row's entry of D. */
    double rowDiagonal(int row) {
        return diagonal[model.columns + row];
    }

    /** Sets the errors that the columns' and the rows' equations may have. */
    void allow(double inColumns, double inRows) {
        known = 0;
        Arrays.fill(weights, 0, model.columns, 1 / inColumns);
        Arrays.fill(weights, model.columns, model.variables, 1 / inRows);
        for (int k = 0; k < absentCount; k++) weights[absent[k]] = 0;
    }

    /** Solves for a right-hand side, and returns the error that is left as a multiple of the allowed one. */
    double solve(double[] rhs, double[] solution) {
        int size = model.variables;
        System.arraycopy(rhs, 0, solution, 0, size);
        precondition(solution);
        if (trusted) return 0;
        multiply(solution, residual);
        for (int j = 0; j < size; j++) residual[j] = weights[j] * rhs[j] - residual[j];
        double error = Vectors.largest(residual);
        trusted = error <= TRUSTED;
        if (fresh && !trusted) adapt(solution);
        fresh = false;
        if (error > 1 && known > 0) error = reuseDirections(solution);
        int slow = 0;
        for (int k = 0; k < MOST_STEPS && error > 1 && slow < 3; k++) {
            if (known == MOST_DIRECTIONS) known = 0;
            if (!improve(solution)) break;
            double before = error;
            error = Vectors.largest(residual);
            slow = error > 0.7 * before ? slow + 1 : 0;
        }
        return error;
    }

    /** Splits a first residual into what the regularisation explains and rounding error, and lessens the larger. */
    private void adapt(double[] solution) {
        double inColumns = 0;
        double inRows = 0;
        double rounding = 0;
        for (int j = 0; j < model.variables; j++) {
            double part = weights[j] * (regularised[j] - diagonal[j]) * solution[j];
            if (j < model.columns) inColumns = Math.max(inColumns, Math.abs(part));
            else inRows = Math.max(inRows, Math.abs(part));
            rounding = Math.max(rounding, Math.abs(j < model.columns ? residual[j] + part : residual[j] - part));
        }
        primalDamping = adapted(primalDamping, inColumns, rounding);
        dualDamping = adapted(dualDamping, inRows, rounding);
    }

    private static double adapted(double damping, double bias, double rounding) {
        if (bias > Math.max(1, ADAPTATION * rounding)) return Math.max(LEAST_DAMPING, damping / ADAPTATION);
        if (rounding > ADAPTATION * Math.max(1, bias)) return Math.min(MOST_DAMPING, damping * ADAPTATION);
        return damping;
    }

    /** Regularises much more, after factors that were of no use. */
    void boost() {
        shift = Math.min(MOST_SHIFT, shift * ADAPTATION);
        primalDamping = Math.min(MOST_DAMPING, primalDamping * BOOST);
        dualDamping = Math.min(MOST_DAMPING, dualDamping * BOOST);
    }

    /** Minimises the residual along one more direction; returns false if that is not a new one. */
    private boolean improve(double[] solution) {
        int k = known;
        int size = model.variables;
        if (directions[k].length < size) {
            directions[k] = new double[size];
            images[k] = new double[size];
        }
        double[] direction = directions[k];
        double[] image = images[k];
        for (int j = 0; j < size; j++) direction[j] = weights[j] == 0 ? 0 : residual[j] / weights[j];
        precondition(direction);
        multiply(direction, image);
        double before = Math.sqrt(scans.dot(size, image, 0, image, 0));
        for (int p = 0; p < k; p++) {
            double overlap = scans.dot(size, image, 0, images[p], 0);
            scans.addMultiple(size, -overlap, images[p], 0, image, 0);
            scans.addMultiple(size, -overlap, directions[p], 0, direction, 0);
        }
        double norm = Math.sqrt(scans.dot(size, image, 0, image, 0));
        if (!(norm > 1e-7 * before) || Double.isInfinite(norm)) return false;
        scans.divide(size, image, 0, norm, image, 0);
        scans.divide(size, direction, 0, norm, direction, 0);
        double length = scans.dot(size, image, 0, residual, 0);
        if (Math.abs(length) > AMPLIFIED * norm) return false;
        scans.addMultiple(size, length, direction, 0, solution, 0);
        scans.addMultiple(size, -length, image, 0, residual, 0);
        norms[known++] = norm;
        return true;
    }

    /** The factors fail in the same few directions whatever the right-hand side, so earlier solves' directions help. */
    private double reuseDirections(double[] solution) {
        int size = model.variables;
        for (int p = 0; p < known; p++) {
            double length = scans.dot(size, images[p], 0, residual, 0);
            if (Math.abs(length) > AMPLIFIED * norms[p]) {
                known = p;
                break;
            }
            scans.addMultiple(size, length, directions[p], 0, solution, 0);
            scans.addMultiple(size, -length, images[p], 0, residual, 0);
        }
        return Vectors.largest(residual);
    }

    private void precondition(double[] vector) {
        kkt.solve(vector);
        for (int k = 0; k < absentCount; k++) vector[absent[k]] = 0;
    }

    /** Multiplies by the true matrix and the weights. */
    private void multiply(double[] vector, double[] result) {
        int n = model.columns;
        System.arraycopy(vector, n, duals, 0, model.rows);
        model.matrix.both(vector, byRows, duals, result);
        model.curve(vector, product);
        for (int j = 0; j < n; j++) result[j] = weights[j] * (result[j] - product[j] - diagonal[j] * vector[j]);
        for (int j = n; j < model.variables; j++) result[j] = weights[j] * (byRows[j - n] + diagonal[j] * vector[j]);
    }
}
