package dev.pivotry.lp.barrier;

import java.util.Arrays;

/** Mehrotra's start: least-squares values and duals, with the slacks and multipliers shifted well above zero. */
final class StartingPoint {
    private static final double ACCURACY = 1e-4;

    /** The least shift, which keeps a start that happens to be complementary off the boundary. */
    private static final double LEAST_SHIFT = 0.1;

    /** How much further out a second start lies. */
    private static final double WIDENING = 1e3;

    private StartingPoint() {}

    static void find(ScaledModel model, RefinedKkt kkt, Residuals residuals, Point point) {
        int n = model.columns;
        double[] rhs = new double[model.variables];
        double[] solution = new double[model.variables];
        double[] ones = new double[model.variables];
        Arrays.setAll(ones, j -> model.isFree(j) ? ACCURACY : 1);
        kkt.factorFirst(ones);
        Arrays.setAll(point.values, j -> model.clamp(j, 0));
        residuals.measure(point);
        System.arraycopy(residuals.rows, 0, rhs, n, model.rows);
        kkt.allow(ACCURACY * residuals.primalSize, ACCURACY * residuals.primalSize);
        kkt.solve(rhs, solution);
        for (int col = 0; col < n; col++) point.values[col] += solution[col];
        model.matrix.times(point.values, rhs);
        for (int row = 0; row < model.rows; row++) {
            if (!model.isFixed(n + row)) point.values[n + row] = -rhs[row];
        }
        residuals.measure(point);
        kkt.allow(ACCURACY * residuals.dualSize, ACCURACY * residuals.dualSize);
        kkt.solve(residuals.costs, solution);
        System.arraycopy(solution, n, point.duals, 0, model.rows);
        residuals.measure(point);
        for (int k = 0; k < model.owner.length; k++) {
            int j = model.owner[k];
            boolean boxed = Double.isFinite(model.upper[j] - model.lower[j]);
            point.slacks[k] = residuals.pairs[k];
            point.multipliers[k] = model.side[k] * residuals.costs[j] * (boxed ? 0.5 : 1);
        }
        centre(point.slacks, point.multipliers);
    }

    /** Moves a point far from the boundary, on the side that has outgrown its start the more. */
    static void widen(Point point, double slackGrowth, double multiplierGrowth) {
        shift(point.slacks, Vectors.largest(point.slacks) * (slackGrowth > multiplierGrowth ? WIDENING : 1));
        shift(point.multipliers, Vectors.largest(point.multipliers) * (slackGrowth > multiplierGrowth ? 1 : WIDENING));
    }

    private static void centre(double[] slacks, double[] multipliers) {
        shift(slacks, Math.max(LEAST_SHIFT, -1.5 * Arrays.stream(slacks).min().orElse(0)));
        shift(
                multipliers,
                Math.max(LEAST_SHIFT, -1.5 * Arrays.stream(multipliers).min().orElse(0)));
        double products = 0;
        double slackSum = 0;
        double multiplierSum = 0;
        for (int k = 0; k < slacks.length; k++) {
            products += slacks[k] * multipliers[k];
            slackSum += slacks[k];
            multiplierSum += multipliers[k];
        }
        shift(slacks, 0.5 * products / multiplierSum);
        shift(multipliers, 0.5 * products / slackSum);
    }

    private static void shift(double[] vector, double amount) {
        for (int k = 0; k < vector.length; k++) vector[k] += amount;
    }
}
