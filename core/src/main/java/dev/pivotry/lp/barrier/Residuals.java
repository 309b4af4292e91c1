package dev.pivotry.lp.barrier;

/** How far a point is from meeting the conditions of an optimum. */
final class Residuals {
    /** The check allows this much more in the user's units than the method aims at in its own. */
    private static final double USER_SLACK = 100;

    /** -(Ax + t). */
    final double[] rows;

    /** c + Qx - [A I]'y less the multipliers; zero for a fixed variable. */
    final double[] costs;

    /** side * (v - bound) - slack. */
    final double[] pairs;

    double objective;

    /** The mean product of the pairs. */
    double mu;

    /** The largest residuals, and the sizes of the terms that they are measured against. */
    double primal;

    double dual;
    double primalSize;
    double dualSize;

    /** The sum of the products as a share of the objective, and that with what the residuals could add to it. */
    double complementarity;

    double gap;

    /** The largest residual in the user's units. It overstates what the check will find, which knows the terms. */
    double unscaled;

    private final ScaledModel model;
    private final double[] curved;

    Residuals(ScaledModel model) {
        this.model = model;
        rows = new double[model.rows];
        costs = new double[model.variables];
        pairs = new double[model.owner.length];
        curved = new double[model.variables];
    }

    void measure(Point point) {
        int n = model.columns;
        double[] v = point.values;
        model.matrix.both(v, rows, point.duals, costs);
        model.curve(v, curved);
        double primalShift = 0;
        for (int row = 0; row < model.rows; row++) {
            rows[row] = -rows[row] - v[n + row];
            costs[n + row] = point.duals[row];
            primalShift += rows[row] * point.duals[row];
        }
        objective = 0;
        for (int j = 0; j < model.variables; j++) {
            objective += (model.cost[j] + curved[j] / 2) * v[j];
            costs[j] = model.isFixed(j) ? 0 : model.cost[j] + curved[j] - costs[j];
        }
        double products = 0;
        for (int k = 0; k < pairs.length; k++) {
            costs[model.owner[k]] -= model.side[k] * point.multipliers[k];
            pairs[k] = model.side[k] * (v[model.owner[k]] - model.bound[k]) - point.slacks[k];
            products += point.slacks[k] * point.multipliers[k];
            primalShift -= pairs[k] * point.multipliers[k];
        }
        double dualShift = 0;
        for (int j = 0; j < model.variables; j++) dualShift += costs[j] * v[j];
        mu = products / Math.max(1, pairs.length);
        primal = Vectors.largest(rows);
        for (int k = 0; k < pairs.length; k++) {
            primal = Math.max(primal, Math.abs(pairs[k]) / Math.max(1, Math.abs(model.bound[k])));
        }
        dual = Vectors.largest(costs);
        primalSize = 1 + Vectors.largest(v);
        dualSize = 1 + Math.max(Vectors.largest(model.cost), Vectors.largest(curved));
        double withConstant = Math.abs(model.unscaleObjective(objective)) * model.costScale;
        double size = Math.max(Math.min(1, model.costScale), Math.min(Math.abs(objective), withConstant));
        complementarity = products / size;
        gap = (products + Math.abs(primalShift) + Math.abs(dualShift)) / size;
        unscaled = model.hessian == null ? 0 : inUserUnits(point);
    }

    private double inUserUnits(Point point) {
        double worst = 0;
        for (int j = 0; j < model.variables; j++) {
            double unit = model.unit[j];
            double term = j < model.columns
                    ? Math.max(Math.abs(model.cost[j]), Math.abs(curved[j]))
                    : Math.abs(point.duals[j - model.columns]);
            worst = Math.max(worst, Math.abs(costs[j]) / Math.max(unit * model.costScale, term));
            double value = point.values[j];
            double miss = Math.abs(value - model.clamp(j, value));
            if (j >= model.columns) miss += Math.abs(rows[j - model.columns]);
            worst = Math.max(worst, miss / Math.max(1 / unit, Math.abs(value)));
        }
        return worst;
    }

    /** Returns the largest of the relative residuals and the gap. */
    double error() {
        return Math.max(gap, Math.max(primal / primalSize, dual / dualSize));
    }

    /** Returns the error, or more if the residuals are large in the user's units. */
    double merit() {
        return Math.max(error(), unscaled / USER_SLACK);
    }
}
