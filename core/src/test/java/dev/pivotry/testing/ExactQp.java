package dev.pivotry.testing;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.testing.ExactLp.Truth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Solves a tiny convex quadratic program in rational arithmetic, by trying every active set. Some smallest face of the
 * optimal set is an affine space, so any stationary point of that active set is feasible and optimal.
 */
public final class ExactQp {
    private final Problem problem;
    private final int n;

    /** The constraints: first each column alone, then the rows. */
    private final BigFraction[][] normals;

    private final double[][] bounds;
    private final BigFraction[][] hessian;
    private final BigFraction[] costs;
    private BigFraction best;

    private record Active(int constraint, double bound) {}

    private ExactQp(Problem problem, Matrix q) {
        this.problem = problem;
        n = problem.columns();
        double sign = problem.sense().sign();
        normals = new BigFraction[n + problem.rows()][n];
        bounds = new double[normals.length][];
        hessian = new BigFraction[n][n];
        costs = new BigFraction[n];
        for (int k = 0; k < normals.length; k++) {
            bounds[k] = k < n
                    ? new double[] {problem.columnLower(k), problem.columnUpper(k)}
                    : new double[] {problem.rowLower(k - n), problem.rowUpper(k - n)};
            for (int col = 0; col < n; col++) {
                normals[k][col] = BigFraction.from(k >= n ? problem.matrix().get(k - n, col) : k == col ? 1 : 0);
                if (k < n) hessian[k][col] = BigFraction.from(sign * q.get(k, col));
            }
            if (k < n) costs[k] = BigFraction.from(sign * problem.cost(k));
        }
    }

    /** Returns the true status and optimum. */
    public static Truth solve(Problem problem) {
        Matrix q = problem.hessian().orElse(null);
        Truth linear = ExactLp.solve(problem);
        if (q == null || linear.status() == Status.INFEASIBLE) return linear;
        if (ExactLp.solve(flatRays(problem, q)).status() == Status.UNBOUNDED) {
            return new Truth(Status.UNBOUNDED, Double.NaN);
        }
        ExactQp search = new ExactQp(problem, q);
        search.extend(0, new ArrayList<>());
        return new Truth(Status.OPTIMAL, problem.constant() + problem.sense().sign() * search.best.doubleValue());
    }

    /** Returns the linear objective over the directions that no bound stops and Q does not curve. */
    private static Problem flatRays(Problem problem, Matrix q) {
        int m = problem.rows();
        int n = problem.columns();
        double[][] rows = new double[2][m + n];
        double[][] columns = new double[2][n];
        double[] costs = new double[n];
        Arrays.setAll(rows[0], row -> row < m ? cone(problem.rowLower(row)) : 0);
        Arrays.setAll(rows[1], row -> row < m ? cone(problem.rowUpper(row)) : 0);
        Arrays.setAll(columns[0], col -> cone(problem.columnLower(col)));
        Arrays.setAll(columns[1], col -> cone(problem.columnUpper(col)));
        Arrays.setAll(costs, problem::cost);
        Matrix both = DenseMatrix.generate(
                m + n,
                n,
                (row, to) -> Arrays.setAll(to, col -> row < m ? problem.matrix().get(row, col) : q.get(row - m, col)));
        return Problem.builder(both)
                .objective(problem.sense(), costs)
                .rowBounds(rows[0], rows[1])
                .columnBounds(columns[0], columns[1])
                .build();
    }

    private static double cone(double bound) {
        return Double.isFinite(bound) ? 0 : bound;
    }

    private void extend(int from, List<Active> active) {
        BigFraction[] x = stationaryPoint(active);
        if (x != null && isFeasible(x)) {
            BigFraction value = dot(costs, x);
            for (int k = 0; k < n; k++) {
                value = value.add(x[k].multiply(dot(hessian[k], x)).divide(2));
            }
            if (best == null || value.subtract(best).signum() < 0) best = value;
        }
        for (int k = from; k < normals.length && active.size() < problem.columns(); k++) {
            for (double bound :
                    Arrays.stream(bounds[k]).filter(Double::isFinite).distinct().toArray()) {
                active.add(new Active(k, bound));
                extend(k + 1, active);
                active.remove(active.size() - 1);
            }
        }
    }

    /** Returns a solution of Qx + N'y = -c and Nx = b, or null. */
    private BigFraction[] stationaryPoint(List<Active> active) {
        int size = n + active.size();
        BigFraction[][] system = new BigFraction[size][size + 1];
        for (int row = 0; row < size; row++) {
            Arrays.fill(system[row], BigFraction.ZERO);
            System.arraycopy(row < n ? hessian[row] : normals[active.get(row - n).constraint], 0, system[row], 0, n);
            system[row][size] = row < n ? costs[row].negate() : BigFraction.from(active.get(row - n).bound);
            for (int col = 0; row >= n && col < n; col++) system[col][row] = system[row][col];
        }
        return eliminate(system);
    }

    private static BigFraction[] eliminate(BigFraction[][] system) {
        int size = system.length;
        int[] pivots = new int[size];
        for (int row = 0; row < size; row++) {
            int col = 0;
            while (col <= size && system[row][col].signum() == 0) col++;
            if (col == size) return null;
            pivots[row] = col;
            for (int other = 0; col < size && other < size; other++) {
                if (other == row || system[other][col].signum() == 0) continue;
                BigFraction multiple = system[other][col].divide(system[row][col]);
                for (int k = col; k <= size; k++) {
                    system[other][k] = system[other][k].subtract(multiple.multiply(system[row][k]));
                }
            }
        }
        BigFraction[] solution = new BigFraction[size];
        Arrays.fill(solution, BigFraction.ZERO);
        for (int row = 0; row < size; row++) {
            if (pivots[row] < size) solution[pivots[row]] = system[row][size].divide(system[row][pivots[row]]);
        }
        return solution;
    }

    private boolean isFeasible(BigFraction[] x) {
        for (int k = 0; k < normals.length; k++) {
            BigFraction value = dot(normals[k], x);
            for (int side = 0; side < 2; side++) {
                if (Double.isInfinite(bounds[k][side])) continue;
                if (value.subtract(BigFraction.from(bounds[k][side])).signum() == 2 * side - 1) return false;
            }
        }
        return true;
    }

    private static BigFraction dot(BigFraction[] a, BigFraction[] x) {
        BigFraction sum = BigFraction.ZERO;
        for (int k = 0; k < a.length; k++) sum = sum.add(a[k].multiply(x[k]));
        return sum;
    }
}
