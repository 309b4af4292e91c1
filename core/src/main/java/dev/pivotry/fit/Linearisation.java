package dev.pivotry.fit;

import dev.pivotry.largest.Forms;
import dev.pivotry.largest.LargestProblem;
import dev.pivotry.largest.LargestSolution;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.run.TimeLeft;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the sum of the largest absolute residuals by Madsen's method: each step solves the linearised problem, as a
 * {@link LargestProblem}, within a box. A linear model takes one step and no box. The step's variables are multiples of
 * directions whose effects on the residuals are orthonormal, so nearly dependent parameters do no harm.
 */
final class Linearisation implements Descent {
    /** A gain of this share of the loss is not worth a step. */
    private static final double TOLERANCE = 1e-15;

    /** In a nonlinear model, a direction is stretched by at most the inverse of this. */
    private static final double FLOOR = 1e-3;

    private final Sweep sweep;
    private final Norm norm;
    private final double count;

    /** The latest linear solve, which knows its method and backend. */
    @Nullable
    LargestSolution latest;

    Linearisation(Sweep sweep, Norm norm) {
        this.sweep = sweep;
        this.norm = norm;
        count = norm.count(sweep.rows);
    }

    @Override
    public double resolution(Point point) {
        return 1e-9 * point.loss() + 16 * rounding(point.local());
    }

    private double rounding(Local at) {
        return at.noise * count / Math.sqrt(sweep.rows) + at.noise / Math.pow(sweep.rows, 0.25) / 4;
    }

    @Override
    public Point from(Local start, boolean[] held, int steps, Trail trail) {
        double[] shares = new double[sweep.rows];
        if (!start.isFinite()) return new Point(start, Double.NaN, End.STALLED, shares);
        boolean linear = sweep.response.isLinear();
        Local here = start;
        double[] residuals = sweep.residuals(here.x);
        double loss = norm.of(residuals, sweep.run);
        double radius = linear ? Double.POSITIVE_INFINITY : 2;
        for (int step = 0; step < steps; step++) {
            if (loss <= rounding(here)) return new Point(here, loss, End.CONVERGED, new double[sweep.rows]);
            double[][] directions = here.balanced(held).directions(linear ? 0 : FLOOR);
            double unit = loss / count;
            LargestSolution best = solve(here.x, directions, residuals, unit, radius);
            if (best.status() != Status.OPTIMAL) return new Point(here, loss, End.STALLED, shares);
            shares = best.shares(0);
            double promised = loss - unit * best.objective();
            double taken = Arrays.stream(best.values()).map(Math::abs).max().orElse(0);
            // Inside the box the shares prove the point, and the gain may be as large as the linear solve's own error.
            double margin = taken < 0.99 * radius ? 1000 : 1;
            if (promised <= margin * TOLERANCE * loss + rounding(here)) {
                return new Point(here, loss, End.CONVERGED, shares);
            }
            Trial trial = trial(here.x, directions, best.values(), unit);
            if (!linear && loss - trial.loss() < 0.75 * promised) {
                trial = corrected(trial, here.x, directions, unit, radius);
            }
            double[] x = trial.x();
            double reached = trial.loss();
            Local next = reached < loss || linear ? sweep.local(x) : null;
            double ratio = Double.NaN;
            if (next != null && next.isFinite()) {
                ratio = (loss - reached) / promised;
                here = next;
                residuals = trial.residuals();
                loss = reached;
                trail.add(x, loss);
            }
            if (linear) return new Point(here, loss, End.CONVERGED, shares);
            if (ratio > 0.75) radius = Math.max(radius, 2.5 * taken);
            else if (!(ratio > 0.25)) {
                radius = taken / 4;
            }
            if (radius < TOLERANCE) return new Point(here, loss, End.STALLED, shares);
        }
        return new Point(here, loss, End.TIRED, shares);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Trial(double[] x, double[] residuals, double loss) {}

    private Trial trial(double[] from, double[][] directions, double[] multiples, double unit) {
        double[] x = from.clone();
        for (int k = 0; k < directions.length; k++) {
            sweep.scans().addMultiple(x.length, multiples[k] * unit * Math.sqrt(sweep.rows), directions[k], 0, x, 0);
        }
        double[] residuals = sweep.residuals(x);
        return new Trial(x, residuals, norm.of(residuals, sweep.run));
    }

    /** Fletcher's second-order correction: solves again, with the step's curvature in the constants. */
    private Trial corrected(Trial first, double[] from, double[][] directions, double unit, double radius) {
        if (Double.isNaN(first.loss())) return first;
        double[] constants = first.residuals().clone();
        sweep.pass(from, true, () -> constants, (into, batch, row, rows, scans) -> {
            for (int j = 0; j < from.length; j++) {
                scans.addMultiple(rows, first.x()[j] - from[j], batch.columns[j], 0, into, row);
            }
        });
        if (!(norm.of(constants, sweep.run) < unit / TOLERANCE)) return first;
        LargestSolution best = solve(from, directions, constants, unit, radius);
        if (best.status() != Status.OPTIMAL) return first;
        Trial second = trial(from, directions, best.values(), unit);
        return second.loss() < first.loss() ? second : first;
    }

    /** The forms are the linearised residuals divided by a unit, which makes them and their slopes about 1. */
    private LargestSolution solve(double[] x, double[][] directions, double[] residuals, double unit, double radius) {
        int n = Math.max(1, directions.length);
        double[][] slopes = new double[n][Batch.ROWS];
        double root = Math.sqrt(sweep.rows);
        DenseMatrix matrix = DenseMatrix.generate(sweep.rows, n, (row, entries) -> {
            if (row % Batch.ROWS == 0) {
                project(sweep.batch(x, row), Math.min(Batch.ROWS, sweep.rows - row), directions, slopes);
            }
            for (int k = 0; k < n; k++) entries[k] = -root * slopes[k][row % Batch.ROWS];
        });
        sweep.run.checkpoint();
        double[] constants = new double[sweep.rows];
        sweep.scans().divide(sweep.rows, residuals, 0, unit, constants, 0);
        sweep.run.checkpoint();
        Problem box = Problem.builder(DenseMatrix.generate(0, n, (row, entries) -> {}))
                .columnBounds(
                        DoubleStream.generate(() -> -radius).limit(n).toArray(),
                        DoubleStream.generate(() -> radius).limit(n).toArray())
                .build();
        Options options = TimeLeft.after(sweep.run.options(), sweep.run.elapsed())
                .withIterationLimit(Long.MAX_VALUE)
                .withListener(Listener.SILENT);
        LargestSolution best = LargestProblem.of(
                        box, Forms.of(matrix, constants).absolute().largest(count))
                .solve(options);
        if (best.status().isLimit()) throw sweep.run.stop(best.status());
        latest = best;
        return best;
    }

    private void project(Batch batch, int rows, double[][] directions, double[][] slopes) {
        for (int k = 0; k < directions.length; k++) {
            Arrays.fill(slopes[k], 0);
            for (int j = 0; j < sweep.width; j++) {
                sweep.scans().addMultiple(rows, directions[k][j], batch.columns[j], 0, slopes[k], 0);
            }
        }
    }
}
