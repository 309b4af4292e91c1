package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Scans;

/**
 * Solves a {@link Kkt} system whose diagonal may have zeros. The factors are those of a regularised matrix. They
 * precondition the generalised conjugate residual method on the true one, which also mends what rounding and replaced
 * pivots have spoilt.
 */
final class RefinedKkt {
    private static final int MOST_STEPS = 10;

    /** A direction that would have to be stretched by more than this lies in the null space. */
    private static final double AMPLIFIED = 1e6;

    /** What is added to T, to T of a free column, to D, and to D where the factors divide by it. */
    private static final double PRIMAL = 1e-12;

    private static final double FREE = 1e-8;
    private static final double DUAL = 1e-16;
    private static final double DIVISOR = 1e-10;

    /** The regularisation changes by this factor in an iteration, and stays within these multiples of the first. */
    private static final double ADAPTATION = 10;

    private static final double LEAST_DAMPING = 1e-8;
    private static final double MOST_DAMPING = 1e5;
    private static final double BOOST = 100;

    /** A first solve with this share of the allowed error vouches for the others with the same factors. */
    private static final double TRUSTED = 0.1;

    private final ScaledModel model;
    private final Kkt kkt;
    private final Scans scans;
    private final double[] diagonal;
    private final double[] regularised;

    /** The inverse of the error that each equation may have. */
    private final double[] weights;

    private final double[] residual;
    private final double[] byRows;
    private final double[] product;
    private final double[][] directions = new double[MOST_STEPS][0];
    private final double[][] images = new double[MOST_STEPS][0];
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
        byRows = new double[model.rows];
        product = new double[model.columns];
    }

    /**
     * Factors the matrix.
     *
     * @param theta for each variable the sum of its multipliers over their slacks
     */
    void factor(double[] theta) {
        double dual = dualDamping * (kkt.dividesByRows() ? DIVISOR : DUAL);
        for (int j = 0; j < model.variables; j++) {
            if (j < model.columns) {
                diagonal[j] = model.isFixed(j) ? Kkt.ABSENT : theta[j];
                regularised[j] =
                        diagonal[j] + primalDamping * (model.isFree(j) && model.curvature[j] == 0 ? FREE : PRIMAL);
            } else {
                diagonal[j] = model.isFixed(j) ? 0 : model.isFree(j) ? Kkt.ABSENT : 1 / theta[j];
                regularised[j] = diagonal[j] + dual;
            }
        }
        kkt.factor(regularised);
        trusted = false;
        fresh = true;
    }

    /** Returns a row's entry of D. */
    double rowDiagonal(int row) {
        return diagonal[model.columns + row];
    }

    /** Sets the errors that the columns' and the rows' equations may have. */
    void allow(double inColumns, double inRows) {
        for (int j = 0; j < model.variables; j++) {
            weights[j] = diagonal[j] >= Kkt.ABSENT ? 0 : 1 / (j < model.columns ? inColumns : inRows);
        }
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
        int slow = 0;
        for (int k = 0; k < MOST_STEPS && error > 1 && slow < 3; k++) {
            if (!improve(k, solution)) break;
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
        primalDamping = Math.min(MOST_DAMPING, primalDamping * BOOST);
        dualDamping = Math.min(MOST_DAMPING, dualDamping * BOOST);
    }

    /** Minimises the residual along one more direction; returns false if that is not a new one. */
    private boolean improve(int k, double[] solution) {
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
        return true;
    }

    private void precondition(double[] vector) {
        kkt.solve(vector);
        for (int j = 0; j < model.variables; j++) {
            if (diagonal[j] >= Kkt.ABSENT) vector[j] = 0;
        }
    }

    /** Multiplies by the true matrix and the weights. */
    private void multiply(double[] vector, double[] result) {
        int n = model.columns;
        System.arraycopy(vector, n, byRows, 0, model.rows);
        model.matrix.transposeTimes(byRows, result);
        model.matrix.times(vector, byRows);
        model.curve(vector, product);
        for (int j = 0; j < n; j++) result[j] = weights[j] * (result[j] - product[j] - diagonal[j] * vector[j]);
        for (int j = n; j < model.variables; j++) result[j] = weights[j] * (byRows[j - n] + diagonal[j] * vector[j]);
    }
}
