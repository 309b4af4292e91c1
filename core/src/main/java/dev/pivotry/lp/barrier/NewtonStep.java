package dev.pivotry.lp.barrier;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One iteration: Mehrotra's predictor and corrector, then Gondzio's centrality correctors, all with one factorisation.
 */
final class NewtonStep {
    /** A solve may leave this share of the residual that it is to remove, or of mu. */
    private static final double OF_RESIDUAL = 1e-3;

    private static final double OF_MU = 1e-4;

    /** It need not do better than this share of the terms. */
    private static final double ROUNDING = 1e-15;

    /** A centrality corrector aims at a step this much longer, with products within this factor of their target. */
    private static final double STRETCH = 0.2;

    private static final double SPREAD = 10;

    /** The second-order term counts in full once the predictor's step is the inverse of this. */
    private static final double TRUST = 10;

    /** A predictor with this multiple of the allowed error is solved again, with more regularisation. */
    private static final double BROKEN = 1e5;

    private static final int MOST_BOOSTS = 3;

    /** A step goes between these shares of the way to the boundary. */
    private static final double LEAST_SHARE = 0.9;

    private static final double MOST_SHARE = 0.9999;

    /** With this many correctors to centre it, a step that follows a long one aims at a share of the usual mu. */
    private static final int MANY_CORRECTORS = 3;

    private static final double LONG_STEP = 0.8;
    private static final double BOLD = 0.3;

    private final ScaledModel model;
    private final RefinedKkt kkt;
    private final Residuals residuals;
    private final Point point;
    private final int correctors;
    private final double[] theta;
    private final double[] inverseSlacks;
    private final int[] freeRows;

    /** The part of {@link #pull} that removes the residuals. */
    private final double[] steadyPull;

    private final double[] pull;
    private final double[] rhs;

    /** The change that the direction is to make in each pair's product. */
    private final double[] changes;

    private Point direction;
    private Point trial;
    private double boldness = 1;

    /** The longest steps, up to 1, that keep the slacks and the multipliers from turning negative. */
    private record Reach(double primal, double dual) {}

    NewtonStep(ScaledModel model, RefinedKkt kkt, Residuals residuals, Point point, int correctors) {
        this.model = model;
        this.kkt = kkt;
        this.residuals = residuals;
        this.point = point;
        this.correctors = correctors;
        theta = new double[model.variables];
        inverseSlacks = new double[model.owner.length];
        freeRows = IntStream.range(0, model.rows)
                .filter(row -> model.isFree(model.columns + row))
                .toArray();
        steadyPull = new double[model.variables];
        pull = new double[model.variables];
        rhs = new double[model.variables];
        changes = new double[model.owner.length];
        direction = new Point(model);
        trial = new Point(model);
    }

    /** Moves the point, whose residuals have been measured, and returns the shorter of the two steps. */
    double take() {
        double mu = residuals.mu;
        prepare();
        double dualTerms = Math.max(residuals.dualSize, Vectors.largest(point.duals));
        for (int tries = 0; ; tries++) {
            kkt.factor(theta);
            kkt.allow(allowed(residuals.dual, dualTerms), allowed(residuals.primal, residuals.primalSize));
            double error = solve(direction);
            if (error < BROKEN || tries == MOST_BOOSTS) break;
            kkt.boost();
        }
        Reach reach = reach(direction);
        double ratio = mu > 0 ? point.meanProduct(direction, reach.primal, reach.dual) / mu : 0;
        double target = mu * Math.max(1e-6, Math.min(0.9, ratio * ratio * ratio) * boldness);
        // After a very short predictor the second-order term is a poor guess.
        double trust = Math.min(1, TRUST * Math.min(reach.primal, reach.dual));
        for (int k = 0; k < changes.length; k++) {
            changes[k] += target - trust * direction.slacks[k] * direction.multipliers[k];
        }
        solve(direction);
        reach = centre(reach(direction), target);
        double settled = point.meanProduct(direction, reach.primal, reach.dual) * (1 - LEAST_SHARE);
        double primal =
                length(point.slacks, direction.slacks, point.multipliers, direction.multipliers, reach.dual, settled);
        double dual =
                length(point.multipliers, direction.multipliers, point.slacks, direction.slacks, reach.primal, settled);
        Reach step = joined(primal, dual);
        point.move(direction, step.primal, step.dual);
        double shorter = Math.min(step.primal, step.dual);
        boldness = correctors >= MANY_CORRECTORS && shorter >= LONG_STEP ? BOLD : 1;
        return shorter;
    }

    private void prepare() {
        Arrays.fill(theta, 0);
        for (int j = 0; j < model.variables; j++) steadyPull[j] = -residuals.costs[j];
        for (int k = 0; k < changes.length; k++) {
            inverseSlacks[k] = 1 / point.slacks[k];
            double ratio = point.multipliers[k] * inverseSlacks[k];
            theta[model.owner[k]] += ratio;
            steadyPull[model.owner[k]] -= model.side[k] * ratio * residuals.pairs[k];
            changes[k] = -point.multipliers[k] * point.slacks[k];
        }
    }

    private double allowed(double residual, double size) {
        return Math.max(Math.max(OF_RESIDUAL * residual, OF_MU * Math.min(1, residuals.mu)), ROUNDING * size);
    }

    /** Adds correctors for as long as they lengthen the step. */
    private Reach centre(Reach first, double target) {
        Reach reach = first;
        double low = target / SPREAD;
        double high = target * SPREAD;
        for (int round = 0; round < correctors && Math.min(reach.primal, reach.dual) < LEAST_SHARE; round++) {
            double primal = Math.min(1, reach.primal + STRETCH);
            double dual = Math.min(1, reach.dual + STRETCH);
            for (int k = 0; k < changes.length; k++) {
                double product = point.product(k, direction, primal, dual);
                changes[k] += Math.max(-high, Math.max(low, Math.min(high, product)) - product);
            }
            solve(trial);
            Reach longer = reach(trial);
            double gain = longer.primal + longer.dual - reach.primal - reach.dual;
            if (!(gain > 0)) break;
            Point former = direction;
            direction = trial;
            trial = former;
            reach = longer;
            if (gain < STRETCH / 5) break;
        }
        return reach;
    }

    /** Solves for the direction that removes the residuals and makes the {@link #changes}. */
    private double solve(Point result) {
        int n = model.columns;
        System.arraycopy(steadyPull, 0, pull, 0, pull.length);
        for (int k = 0; k < changes.length; k++) pull[model.owner[k]] += model.side[k] * changes[k] * inverseSlacks[k];
        for (int col = 0; col < n; col++) rhs[col] = -pull[col];
        for (int row = 0; row < model.rows; row++) {
            rhs[n + row] = residuals.rows[row] - kkt.rowDiagonal(row) * pull[n + row];
        }
        for (int row : freeRows) rhs[n + row] = 0;
        double error = kkt.solve(rhs, result.values);
        for (int row = 0; row < model.rows; row++) {
            result.duals[row] = result.values[n + row];
            result.values[n + row] = kkt.rowDiagonal(row) * (pull[n + row] + result.duals[row]);
        }
        if (freeRows.length > 0) model.matrix.times(result.values, rhs);
        for (int row : freeRows) result.values[n + row] = residuals.rows[row] - rhs[row];
        followPairs(result);
        return error;
    }

    private void followPairs(Point result) {
        for (int k = 0; k < changes.length; k++) {
            double slack = model.side[k] * result.values[model.owner[k]] + residuals.pairs[k];
            result.slacks[k] = slack;
            result.multipliers[k] = (changes[k] - point.multipliers[k] * slack) * inverseSlacks[k];
        }
    }

    private Reach reach(Point along) {
        return joined(longest(point.slacks, along.slacks), longest(point.multipliers, along.multipliers));
    }

    /** The Hessian ties the dual residual to the values, so with one the two steps are equal. */
    private Reach joined(double primal, double dual) {
        double shorter = Math.min(primal, dual);
        return model.hessian == null ? new Reach(primal, dual) : new Reach(shorter, shorter);
    }

    private static double longest(double[] values, double[] rates) {
        int k = blocking(values, rates, 1);
        return k < 0 ? 1 : -values[k] / rates[k];
    }

    /** Returns the entry that reaches zero first, or -1 if none does within a step. */
    private static int blocking(double[] values, double[] rates, double limit) {
        double step = limit;
        int first = -1;
        for (int k = 0; k < values.length; k++) {
            if (values[k] + step * rates[k] < 0) {
                step = -values[k] / rates[k];
                first = k;
            }
        }
        return first;
    }

    /** Mehrotra's rule: stop where the blocking pair's product has the settled value. */
    private static double length(
            double[] values,
            double[] rates,
            double[] partners,
            double[] partnerRates,
            double partnerStep,
            double settled) {
        int k = blocking(values, rates, 1 / LEAST_SHARE);
        if (k < 0) return 1;
        double partner = partners[k] + partnerStep * partnerRates[k];
        double share = partner > 0 ? 1 - settled / (partner * values[k]) : LEAST_SHARE;
        return Math.min(1, -values[k] / rates[k] * Math.max(LEAST_SHARE, Math.min(MOST_SHARE, share)));
    }
}
