package dev.pivotry.lp.rational;

import dev.pivotry.linalg.modular.Line;
import dev.pivotry.linalg.modular.Quotients;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The problem as seen from a vertex through a magnifying glass, in doubles. The origin moves to the exact point, the
 * costs become the exact reduced costs, and the bounds or the costs or both are scaled up until the worst fault has
 * size about 1. A floating-point simplex method can then mend faults far below its tolerances, many at a time. Only the
 * basis that it finds is used, so nothing here needs to be exact.
 *
 * <p>Where the two are mended one by one, the values come first, and meanwhile reduced costs of the wrong sign count as
 * zero.
 */
final class Correction {
    /** The side that is not being mended is scaled by 2 to this power, so that the tolerances spoil less of it. */
    private static final int QUIET_POWER = 10;

    /** A fault that is larger than 2 to this power is scaled down; a smaller one may be magnified, and never shrunk. */
    private static final int LARGEST_FAULT_POWER = 20;

    /** A fault below 2 to minus this power is of the kind that tolerances and rounding leave. */
    private static final int TINY_POWER = 20;

    /** Beside a magnified fault, a bound farther than this is out of reach, and a cost above it is prohibitive. */
    private static final double FAR = 1e9;

    /** Entries are cut to this, as terms that cancel in doubles may leave a sum beyond their range. */
    private static final double LARGEST_ENTRY = 1e300;

    private final IntegerLp lp;
    private final SparseMatrix matrix;
    private final Run run;

    Correction(IntegerLp lp, Run run) {
        this.lp = lp;
        this.run = run;
        int[] starts = new int[lp.variables() + 1];
        for (int col = 0; col < lp.variables(); col++) starts[col + 1] = starts[col] + lp.columns[col].size();
        int[] rows = new int[starts[lp.variables()]];
        double[] values = new double[rows.length];
        for (int col = 0; col < lp.variables(); col++) {
            run.checkpoint();
            Line line = lp.columns[col];
            for (int k = 0; k < line.size(); k++) {
                int row = line.indices()[k];
                Ratio entry = new Ratio(line.values()[k].multiply(lp.unit(col)), lp.rowScales[row]);
                rows[starts[col] + k] = row;
                values[starts[col] + k] = within(LARGEST_ENTRY, entry.toDouble(0));
            }
        }
        matrix = SparseMatrix.ofColumns(lp.rows, lp.variables(), starts, rows, values);
    }

    /**
     * Returns the problem that magnifies bounds and costs at once, so that mending one spoils nothing of the other. It
     * has an optimum if only short steps are needed. Null if some fault is large.
     */
    @Nullable
    Problem ofBoth(Vertex vertex) {
        OptionalInt bounds = boundPower(vertex);
        OptionalInt costs = costPower(vertex);
        int boundPower = bounds.orElseGet(costs::getAsInt);
        int costPower = costs.orElse(boundPower);
        return Math.min(boundPower, costPower) < TINY_POWER ? null : at(vertex, boundPower, costPower, true, true);
    }

    /** Returns the problem that mends the values if any is out of bounds, and otherwise the reduced costs. */
    Problem ofOne(Vertex vertex) {
        OptionalInt bounds = boundPower(vertex);
        if (bounds.isPresent()) return at(vertex, bounds.getAsInt(), QUIET_POWER, true, false);
        return at(vertex, QUIET_POWER, costPower(vertex).orElseThrow(), false, true);
    }

    private OptionalInt boundPower(Vertex vertex) {
        return power(vertex.infeasible(), col -> distance(vertex, col, vertex.violation(col)));
    }

    private OptionalInt costPower(Vertex vertex) {
        return power(vertex.improving(vertex.prices()), col -> cost(vertex, col));
    }

    /** Returns the power of two that brings the worst fault, if there is any, to a good size. */
    private OptionalInt power(int[] faulty, IntFunction<Ratio> fault) {
        if (faulty.length == 0) return OptionalInt.empty();
        double worst = Double.NEGATIVE_INFINITY;
        for (int col : faulty) {
            run.checkpoint();
            worst = Math.max(worst, fault.apply(col).log2());
        }
        return OptionalInt.of((int) (worst < 0 ? -worst : Math.min(0, LARGEST_FAULT_POWER - worst)));
    }

    /** Each variable becomes a column, and each row an equation. */
    private Problem at(Vertex vertex, int boundPower, int costPower, boolean mendsBounds, boolean mendsCosts) {
        double[] costs = new double[lp.variables()];
        double[] lower = new double[costs.length];
        double[] upper = new double[costs.length];
        for (int col = 0; col < costs.length; col++) {
            run.checkpoint();
            if (mendsCosts || !vertex.improves(col, vertex.prices())) {
                costs[col] = within(FAR, cost(vertex, col).toDouble(costPower));
            }
            lower[col] = bound(vertex, col, -1, boundPower, mendsBounds);
            upper[col] = bound(vertex, col, 1, boundPower, mendsBounds);
            if (mendsBounds && mendsCosts && Math.abs(costs[col]) == FAR) {
                // If this variable must move, the problem has no optimum, rather than a false one.
                costs[col] = 0;
                if (lower[col] == 0) upper[col] = 0;
                else lower[col] = 0;
            }
        }
        return Problem.builder(matrix)
                .minimize(costs)
                .columnBounds(lower, upper)
                .rowBounds(0, 0)
                .build();
    }

    private double bound(Vertex vertex, int col, int direction, int power, boolean magnified) {
        double none = direction * Double.POSITIVE_INFINITY;
        if ((direction > 0 ? lp.upper[col] : lp.lower[col]) == null) return none;
        double bound = distance(vertex, col, direction).toDouble(power);
        return magnified && direction * bound > FAR ? none : bound;
    }

    private Ratio distance(Vertex vertex, int col, int direction) {
        BigInteger scale = vertex.point.denominator().multiply(lp.boundScale.multiply(lp.unit(col)));
        return new Ratio(Objects.requireNonNull(vertex.distance(col, direction)), scale);
    }

    private Ratio cost(Vertex vertex, int col) {
        Quotients reduced = vertex.prices().reduced();
        return new Ratio(
                reduced.get(col).multiply(lp.unit(col)), reduced.denominator().multiply(lp.costScale.abs()));
    }

    private static double within(double size, double value) {
        return Math.max(-size, Math.min(size, value));
    }

    /** Returns a vertex's basis in the terms of its problem. */
    Basis basis(Vertex vertex) {
        BasisStatus[] rows = new BasisStatus[lp.rows];
        Arrays.fill(rows, BasisStatus.AT_LOWER);
        return new Basis(vertex.statuses(), rows);
    }

    /**
     * Returns the statuses that a solution of a vertex's problem stands for. A variable that was fixed there keeps its
     * side, and a basic equation gives way to its logical.
     */
    BasisStatus[] statuses(Vertex vertex, Solution solution) {
        BasisStatus[] statuses = vertex.statuses();
        Basis basis = solution.basis().orElse(null);
        if (basis == null) return statuses;
        for (int col = 0; col < statuses.length; col++) {
            boolean fixed =
                    solution.problem().columnLower(col) == solution.problem().columnUpper(col);
            if (!fixed || statuses[col] == BasisStatus.BASIC || basis.column(col) == BasisStatus.BASIC) {
                statuses[col] = basis.column(col);
            }
        }
        for (int row = 0; row < lp.rows; row++) {
            if (basis.row(row) == BasisStatus.BASIC) statuses[lp.structurals + row] = BasisStatus.BASIC;
        }
        return statuses;
    }
}
