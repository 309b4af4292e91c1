package dev.pivotry.lp.rational;

import dev.pivotry.linalg.modular.Line;
import dev.pivotry.linalg.modular.Quotients;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;

/**
 * The problem as seen from a vertex through a magnifying glass, in doubles. The origin moves to the exact point, the
 * costs become the exact reduced costs, and either the bounds or the costs are scaled up until the worst fault has size
 * about 1. A floating-point simplex method can then mend faults far below its tolerances, many at a time. Only the
 * basis that it finds is used, so nothing here needs to be exact.
 *
 * <p>A vertex that is out of bounds is mended first, and meanwhile the reduced costs of the wrong sign count as zero.
 */
final class Correction {
    /** The side that is not being mended is scaled by 2 to this power, so that the tolerances spoil less of it. */
    private static final int QUIET_POWER = 10;

    /** A fault that is larger than 2 to this power is scaled down; a smaller one may be magnified, and never shrunk. */
    private static final int LARGEST_FAULT_POWER = 20;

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

    /** Returns the problem for a vertex that is not optimal. Each variable is a column, and each row an equation. */
    Problem at(Vertex vertex) {
        int[] infeasible = vertex.infeasible();
        boolean mendsBounds = infeasible.length > 0;
        double worst = Double.NEGATIVE_INFINITY;
        for (int col : mendsBounds ? infeasible : vertex.improving(vertex.prices())) {
            run.checkpoint();
            worst = Math.max(
                    worst, (mendsBounds ? distance(vertex, col, vertex.violation(col)) : cost(vertex, col)).log2());
        }
        int power = (int) (worst < 0 ? -worst : Math.min(0, LARGEST_FAULT_POWER - worst));
        double[] costs = new double[lp.variables()];
        double[] lower = new double[costs.length];
        double[] upper = new double[costs.length];
        for (int col = 0; col < costs.length; col++) {
            run.checkpoint();
            if (!(mendsBounds && vertex.improves(col, vertex.prices()))) {
                costs[col] = within(FAR, cost(vertex, col).toDouble(mendsBounds ? QUIET_POWER : power));
            }
            lower[col] = bound(vertex, col, -1, mendsBounds ? power : QUIET_POWER, mendsBounds);
            upper[col] = bound(vertex, col, 1, mendsBounds ? power : QUIET_POWER, mendsBounds);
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

    /** Returns the statuses that a basis of such a problem stands for. A basic equation gives way to its logical. */
    BasisStatus[] statuses(Basis basis) {
        BasisStatus[] statuses = new BasisStatus[lp.variables()];
        Arrays.setAll(statuses, basis::column);
        for (int row = 0; row < lp.rows; row++) {
            if (basis.row(row) == BasisStatus.BASIC) statuses[lp.structurals + row] = BasisStatus.BASIC;
        }
        return statuses;
    }
}
