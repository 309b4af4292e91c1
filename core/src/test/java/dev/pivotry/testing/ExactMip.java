package dev.pivotry.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.Status;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Solves a small integer program by enumeration. Each choice of the discrete variables leaves a linear program, which
 * {@link ExactLp} settles. A choice is skipped only where the bounds rule it out by far more than any rounding.
 */
public final class ExactMip {
    /**
     * The true status and optimum, and each optimal choice as {@link #choice} words it.
     *
     * @param objective NaN if there is no optimum
     */
    public record Truth(Status status, double objective, Set<String> optima) {}

    private static final double MARGIN = 1e-3;

    /** The optima of two choices are equal fractions if their doubles are this close. */
    private static final double TIE = 1e-11;

    private final Problem problem;
    private final Problem relaxation;

    private final double sign;

    /** The rows, and last the costs to minimise. */
    private final double[][] rows;

    private final double[] lower;
    private final double[] upper;
    private final List<List<double[]>> ranges = new ArrayList<>();
    private final Set<String> optima = new HashSet<>();
    private double least = Double.POSITIVE_INFINITY;

    private ExactMip(Problem problem) {
        this.problem = problem;

        relaxation = problem.relaxation();
        sign = problem.sense().sign();
        int n = problem.columns();
        rows = new double[problem.rows() + 1][n];
        for (int row = 0; row < rows.length; row++) {
            for (int col = 0; col < n; col++) {
                rows[row][col] = row < problem.rows() ? problem.matrix().get(row, col) : sign * problem.cost(col);
            }
        }
        lower = IntStream.range(0, n).mapToDouble(relaxation::columnLower).toArray();
        upper = IntStream.range(0, n).mapToDouble(relaxation::columnUpper).toArray();
    }

    /** Solves a linear problem whose bounds or rows confine each integer variable. */
    public static Truth solve(Problem problem) {
        return new ExactMip(problem).truth();
    }

    /** Returns the value of each integer variable at a point, and whether each other semi-variable is off. */
    public static String choice(Problem problem, double[] point) {
        StringJoiner words = new StringJoiner(" ");
        for (int col = 0; col < point.length; col++) {
            boolean switched = problem.columnLower(col) > 0 || problem.columnUpper(col) < 0;
            if (problem.type(col).isInteger()) {
                words.add(Long.toString((long) point[col]));
            } else if (problem.type(col).isSemi() && switched) {
                words.add(point[col] == 0 ? "off" : "on");
            }
        }
        return words.toString();
    }

    private Truth truth() {
        if (ExactLp.solve(relaxation).status() != Status.INFEASIBLE) {
            for (int col = 0; col < lower.length; col++) ranges.add(ranges(col));
            enumerate(0);
        }
        if (Double.isFinite(least)) return new Truth(Status.OPTIMAL, sign * least, optima);
        return new Truth(least > 0 ? Status.INFEASIBLE : Status.UNBOUNDED, Double.NaN, Set.of());
    }

    private List<double[]> ranges(int col) {
        double from = problem.columnLower(col);
        double to = problem.columnUpper(col);
        List<double[]> all = new ArrayList<>();
        if (problem.type(col).isSemi() && (from > 0 || to < 0)) all.add(new double[2]);
        if (problem.type(col).isInteger()) {
            if (Double.isInfinite(from)) from = Math.floor(extreme(col, Sense.MINIMIZE));
            if (Double.isInfinite(to)) to = Math.ceil(extreme(col, Sense.MAXIMIZE));
            for (double value = Math.ceil(from); value <= to; value++) all.add(new double[] {value, value});
        } else if (from <= to) {
            all.add(new double[] {from, to});
        }
        return all;
    }

    private double extreme(int col, Sense sense) {
        double[] unit = new double[lower.length];
        unit[col] = 1;
        ExactLp.Truth truth = ExactLp.solve(
                relaxation.toBuilder().objective(sense, unit).constant(0).build());
        assertEquals(Status.OPTIMAL, truth.status(), "nothing confines " + problem.columnName(col));
        return truth.objective();
    }

    private void enumerate(int col) {
        if (isHopeless()) return;
        if (col == lower.length) {
            settle();
            return;
        }
        List<double[]> all = ranges.get(col);
        for (int k = 0; k < all.size(); k++) {
            double[] range = all.get(rows[problem.rows()][col] < 0 ? all.size() - 1 - k : k);
            lower[col] = range[0];
            upper[col] = range[1];
            enumerate(col + 1);
        }
        lower[col] = relaxation.columnLower(col);
        upper[col] = relaxation.columnUpper(col);
    }

    private boolean isHopeless() {
        for (int row = 0; row < problem.rows(); row++) {
            if (lowest(rows[row], 1) > problem.rowUpper(row) + MARGIN) return true;
            if (lowest(rows[row], -1) > MARGIN - problem.rowLower(row)) return true;
        }
        return least == Double.NEGATIVE_INFINITY
                || lowest(rows[problem.rows()], 1) + sign * problem.constant() > least + MARGIN;
    }

    /** Returns a lower bound on a multiple of a row, less what the sum may have lost to rounding. */
    private double lowest(double[] row, int factor) {
        double sum = 0;
        for (int col = 0; col < row.length; col++) {
            double entry = factor * row[col];
            if (entry == 0) continue;
            double term = entry * (entry > 0 ? lower[col] : upper[col]);
            sum += term - 1e-14 * Math.abs(term);
        }
        return sum;
    }

    private void settle() {
        ExactLp.Truth truth = ExactLp.solve(relaxation.toBuilder()
                .columnBounds(lower.clone(), upper.clone())
                .build());
        if (truth.status() == Status.UNBOUNDED) least = Double.NEGATIVE_INFINITY;
        if (truth.status() != Status.OPTIMAL) return;
        double cost = sign * truth.objective();
        double tie = TIE * Math.max(1, Math.abs(cost));
        if (cost > least + tie) return;
        if (cost < least - tie) optima.clear();
        least = Math.min(least, cost);
        optima.add(choice(problem, lower));
    }
}
