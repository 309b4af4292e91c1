package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.lp.LpResult;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out why the iterates did not converge, from two linear programs that always have an optimum. The first
 * minimises the rows' violations, and its duals are a Farkas ray. The second finds the steepest ray within a unit box.
 * Both are posed in the scaled units, and their vertices give rays that are exact to rounding.
 */
final class Certificates {
    /** A proof must hold by this share of its terms. Closer cases are left to the simplex's ratio tests. */
    private static final double CLEAR = 1e-9;

    private final ScaledModel model;
    private final Function<Problem, LpResult> solver;
    private final Columns matrix;

    /** Prepares the search; the solver takes a linear program that has an optimum. */
    Certificates(ScaledModel model, Function<Problem, LpResult> solver) {
        this.model = model;
        this.solver = solver;
        matrix = model.matrix.columns();
    }

    /**
     * Returns a claim that the problem is infeasible or unbounded, or a limit; nothing if it seems to have an optimum.
     */
    Optional<LpResult> find() {
        int[] elastic = IntStream.range(0, 2 * model.rows)
                .filter(k -> Double.isFinite((k % 2 == 0 ? model.upper : model.lower)[model.columns + k / 2]))
                .toArray();
        LpResult nearest = solver.apply(leastViolation(elastic));
        if (nearest.status().isLimit()) return Optional.of(LpResult.of(nearest.status()));
        double[] point = nearest.values();
        double[] duals = nearest.duals();
        if (point == null || duals == null) return Optional.empty();
        Basis basis = withoutElastics(nearest.basis(), elastic);
        if (violates(point, duals)) {
            return Optional.of(new LpResult(Status.INFEASIBLE, null, null, model.unscaleDuals(duals), basis));
        }
        LpResult steepest = solver.apply(steepestRay());
        if (steepest.status().isLimit()) return Optional.of(LpResult.of(steepest.status()));
        double[] ray = steepest.values();
        if (ray == null || steepest.status() != Status.OPTIMAL || !improves(ray)) return Optional.empty();
        double[] unscaled = array(model.columns, col -> ray[col] * model.unit[col]);
        return Optional.of(new LpResult(Status.UNBOUNDED, model.unscaleValues(point), null, unscaled, basis));
    }

    private boolean violates(double[] point, double[] duals) {
        double violation = Arrays.stream(point, model.columns, point.length).sum();
        double terms = 1;
        for (int col = 0; col < model.columns; col++) {
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                terms = Math.max(terms, Math.abs(duals[matrix.index()[e]] * matrix.value()[e] * point[col]));
            }
        }
        return violation > CLEAR * terms;
    }

    private boolean improves(double[] ray) {
        double gain = 0;
        double terms = 0;
        for (int col = 0; col < model.columns; col++) {
            gain -= model.cost[col] * ray[col];
            terms += Math.abs(model.cost[col] * ray[col]);
        }
        return gain > CLEAR * terms && Vectors.largest(ray) > 0.5;
    }

    /** Adds a column for each finite row bound: number 2 row lifts the row, and 2 row + 1 lowers it. */
    private Problem leastViolation(int[] elastic) {
        int n = model.columns;
        int entries = matrix.start()[n];
        int total = n + elastic.length;
        int[] start = Arrays.copyOf(matrix.start(), total + 1);
        int[] index = Arrays.copyOf(matrix.index(), entries + elastic.length);
        double[] value = Arrays.copyOf(matrix.value(), index.length);
        for (int k = 0; k < elastic.length; k++) {
            start[n + k + 1] = entries + k + 1;
            index[entries + k] = elastic[k] / 2;
            value[entries + k] = elastic[k] % 2 == 0 ? 1 : -1;
        }
        return Problem.builder(SparseMatrix.ofColumns(model.rows, total, start, index, value))
                .minimize(array(total, col -> col < n ? 0 : 1))
                .columnBounds(
                        array(total, col -> col < n ? lower(model.lower[col]) : 0),
                        array(total, col -> col < n ? upper(model.upper[col]) : Double.POSITIVE_INFINITY))
                .rowBounds(
                        array(model.rows, row -> lower(-model.upper[n + row])),
                        array(model.rows, row -> upper(-model.lower[n + row])))
                .build();
    }

    /** Scaling must not turn a lower bound into plus infinity. */
    private static double lower(double bound) {
        return Math.min(bound, Problem.INFINITE_BOUND / 2);
    }

    private static double upper(double bound) {
        return -lower(-bound);
    }

    /** A row takes the place of its elastic column in the basis. */
    private @Nullable Basis withoutElastics(@Nullable Basis basis, int[] elastic) {
        if (basis == null || model.hessian != null) return null;
        BasisStatus[] columns = new BasisStatus[model.columns];
        BasisStatus[] rows = new BasisStatus[model.rows];
        Arrays.setAll(columns, basis::column);
        Arrays.setAll(rows, basis::row);
        for (int k = 0; k < elastic.length; k++) {
            if (basis.column(model.columns + k) == BasisStatus.BASIC) rows[elastic[k] / 2] = BasisStatus.BASIC;
        }
        return new Basis(columns, rows);
    }

    /** Minimises c'd over the directions that no bound stops and along which the objective is straight. */
    private Problem steepestRay() {
        int n = model.columns;
        Matrix rows = withHessian();
        return Problem.builder(rows)
                .minimize(Arrays.copyOf(model.cost, n))
                .columnBounds(
                        array(n, col -> Double.isFinite(model.lower[col]) ? 0 : -1),
                        array(n, col -> Double.isFinite(model.upper[col]) ? 0 : 1))
                .rowBounds(
                        array(rows.rows(), row -> open(model.upper, row) ? Double.NEGATIVE_INFINITY : 0),
                        array(rows.rows(), row -> open(model.lower, row) ? Double.POSITIVE_INFINITY : 0))
                .build();
    }

    private boolean open(double[] bounds, int row) {
        return row < model.rows && Double.isInfinite(bounds[model.columns + row]);
    }

    private Matrix withHessian() {
        int n = model.columns;
        if (model.hessian == null) {
            return SparseMatrix.ofColumns(model.rows, n, matrix.start(), matrix.index(), matrix.value());
        }
        Columns q = model.hessian.columns();
        int[] start = new int[n + 1];
        int[] index = new int[matrix.start()[n] + q.start()[n]];
        double[] value = new double[index.length];
        for (int col = 0; col < n; col++) {
            int at = start[col] + matrix.length(col);
            System.arraycopy(matrix.index(), matrix.start()[col], index, start[col], matrix.length(col));
            System.arraycopy(matrix.value(), matrix.start()[col], value, start[col], matrix.length(col));
            for (int e = q.start()[col]; e < q.start()[col + 1]; e++) {
                index[at] = model.rows + q.index()[e];
                value[at++] = q.value()[e];
            }
            start[col + 1] = at;
        }
        return SparseMatrix.ofColumns(model.rows + n, n, start, index, value);
    }

    private static double[] array(int size, IntToDoubleFunction entry) {
        return IntStream.range(0, size).mapToDouble(entry).toArray();
    }
}
