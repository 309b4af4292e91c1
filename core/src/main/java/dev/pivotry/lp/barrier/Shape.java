package dev.pivotry.lp.barrier;

import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import java.util.stream.IntStream;

/** How a problem's Newton systems are solved. It depends on the problem alone, never on the backend. */
enum Shape {
    SPARSE,
    /** Dense normal equations with one unknown for each row. */
    DENSE_IN_ROWS,
    /** Dense normal equations with one unknown for each column and each equation. */
    DENSE_IN_COLUMNS;

    /** From this share of nonzeros on, the kernels form the normal equations faster than sparse loops. */
    private static final double DENSE = 0.1;

    /** The factor must fit one array. */
    private static final int LARGEST_ORDER = 40_000;

    static Shape of(Problem problem) {
        double m = problem.rows();
        double n = problem.columns();
        boolean coupled = problem.hessian().filter(q -> !isDiagonal(q)).isPresent();
        double stored = m * n + (coupled ? n * n : 0);
        long nonzeros = problem.matrix().nonzeros()
                + (coupled ? problem.hessian().orElseThrow().nonzeros() : 0);
        if (stored == 0 || nonzeros < DENSE * stored) return SPARSE;
        if (!coupled && DENSE_IN_ROWS.operations(problem) <= DENSE_IN_COLUMNS.operations(problem)) {
            return m <= LARGEST_ORDER ? DENSE_IN_ROWS : SPARSE;
        }
        return n + equations(problem) <= LARGEST_ORDER ? DENSE_IN_COLUMNS : SPARSE;
    }

    /** Returns the operations that form and factor the normal equations of a dense shape. */
    double operations(Problem problem) {
        double m = problem.rows();
        double n = problem.columns();
        if (this == DENSE_IN_ROWS) return m * m * (n + m / 3);
        double equations = equations(problem);
        double order = n + equations;
        return n * n * (m - equations) + order * order * order / 3;
    }

    private static long equations(Problem problem) {
        return IntStream.range(0, problem.rows())
                .filter(row -> problem.rowLower(row) == problem.rowUpper(row))
                .count();
    }

    static boolean isDense(Matrix matrix) {
        return matrix.nonzeros() >= 2 * DENSE * matrix.rows() * matrix.columns();
    }

    private static boolean isDiagonal(Matrix q) {
        return q.nonzeros()
                == IntStream.range(0, q.rows()).filter(k -> q.get(k, k) != 0).count();
    }
}
