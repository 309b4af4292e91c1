package dev.pivotry.lp.multiplex;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.dense.Cholesky;
import dev.pivotry.model.Move;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes an admissible point into the interior (section 2), and then towards the maximum of the logarithmic potential,
 * the sum of the logarithms of all slacks. A region without an interior leaves the point where it is.
 */
final class Centring {
    private static final int NEWTON_STEPS = 3;

    /** The most multiplications that a Newton step may take; beyond that, the moves that it saves cost less. */
    private static final double BUDGET = 2e7;

    /** A slack counts as interior from this many allowances on. */
    private static final double INSIDE = 1e4;

    /** How much more an equation weighs than the nearest bound, and that bound than the ridge. */
    private static final double STIFFNESS = 1e5;

    /** The share of the way to the boundary that a Newton step may go. */
    private static final double REACH = 0.9;

    private static final int BISECTIONS = 8;

    private final Point point;
    private final Region region;
    private final ZeroSet zeros;
    private final Kernels kernels;
    private final Watch watch;
    private final Breakout breakout;
    private final double[] direction;
    private final double[] coefficients;

    Centring(Point point, Kernels kernels, Watch watch) {
        this.point = point;
        this.kernels = kernels;
        this.watch = watch;
        region = point.region;
        zeros = point.zeros;
        breakout = new Breakout(point);
        direction = new double[region.variables()];
        coefficients = new double[direction.length];
    }

    void centre() {
        if (!isInterior(0) && !stepInside()) return;
        double n = region.columns();
        if (zeros.freedom() == 0 || n * n * region.variables() > BUDGET) return;
        for (int step = 0; step < NEWTON_STEPS && findNewtonDirection(); step++) move(bestStep());
    }

    /** Gives every member but the equations a positive increment (5.1), if that leads inside. */
    private boolean stepInside() {
        double[] increments = new double[direction.length];
        Arrays.setAll(increments, j -> zeros.sign(j) * Math.min(region.length(j), width(j)));
        zeros.reach(increments, direction, coefficients);
        region.vectors().extend(direction);
        breakout.find(direction);
        double step = Math.min(1, breakout.step()) / 2;
        if (!isInterior(step)) return false;
        zeros.holdEquations();
        move(step);
        return true;
    }

    private double width(int variable) {
        return region.upper()[variable] - region.lower()[variable];
    }

    private boolean isInterior(double step) {
        return IntStream.range(0, direction.length).allMatch(j -> {
            double change = step * direction[j];
            double slack = Math.min(point.slack(j, 1) + change, point.slack(j, -1) - change);
            return region.isEquation(j)
                    ? Math.abs(change) <= region.allowance(j)
                    : slack > INSIDE * region.allowance(j);
        });
    }

    private void move(double step) {
        point.move(step, direction);
        Arrays.fill(coefficients, 0);
        watch.moved(Move.Kind.CENTRING, step, coefficients, () -> new int[0]);
    }

    /** Returns the potential's derivative by a variable, after a step along the direction. */
    private double pull(int variable, double step) {
        if (region.isEquation(variable)) return 0;
        double change = step * direction[variable];
        return 1 / (point.slack(variable, 1) + change) - 1 / (point.slack(variable, -1) - change);
    }

    /** The equations enter the Hessian as stiff springs, and a projection removes what they still give. */
    private boolean findNewtonDirection() {
        int n = region.columns();
        double[] weights = new double[direction.length];
        double[] gradient = new double[n];
        double heaviest = 0;
        for (int j = 0; j < weights.length; j++) {
            if (region.isEquation(j)) continue;
            weights[j] = 1 / Math.min(point.slack(j, 1), point.slack(j, -1));
            heaviest = Math.max(heaviest, weights[j] * region.length(j));
            region.vectors().add(j, pull(j, 0), gradient);
        }
        Block weighted = kernels.allocate(weights.length, n);
        Block hessian = kernels.allocate(n, n);
        Block solution = kernels.allocate(n, 1);
        double[] row = new double[n];
        for (int j = 0; j < weights.length; j++) {
            double weight = region.isEquation(j) ? Math.sqrt(STIFFNESS) * heaviest / region.length(j) : weights[j];
            Arrays.fill(row, 0);
            region.vectors().add(j, j < n ? Math.max(weight, heaviest / STIFFNESS) : weight, row);
            kernels.write(weighted, j, 0, 1, n, row, 0, n);
        }
        kernels.symmetricUpdate(n, weights.length, 1, weighted, weighted, hessian);
        boolean definite = Cholesky.factor(kernels, n, hessian) < 0;
        if (definite) {
            kernels.write(solution, 0, 0, n, 1, gradient, 0, 1);
            Cholesky.solve(kernels, n, 1, hessian, solution);
            kernels.read(solution, 0, 0, n, 1, direction, 0, 1);
            zeros.project(direction, coefficients, 0);
            zeros.extend(direction);
        }
        for (Block block : new Block[] {weighted, hessian, solution}) kernels.release(block);
        return definite && slope(0) > 0;
    }

    private double slope(double step) {
        double sum = 0;
        for (int j = 0; j < direction.length; j++) sum += pull(j, step) * direction[j];
        return sum;
    }

    private double bestStep() {
        breakout.find(direction);
        double low = 0;
        double high = Math.min(1, REACH * breakout.step());
        if (slope(high) >= 0) return high;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (low + high) / 2;
            if (slope(middle) > 0) low = middle;
            else high = middle;
        }
        return low;
    }
}
