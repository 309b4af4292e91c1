package dev.pivotry.lp.tableau;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;

/** Tells the small problems whose numbers suit the tolerances as they are. Scaling one would outlast its pivots. */
final class Moderation {
    /** Numbers within this factor of 1 lie far from the tolerances, and far from overwhelming them. */
    private static final double SPREAD = 1e3;

    private Moderation() {}

    static boolean needsNoScaling(Problem problem) {
        if ((long) problem.rows() * problem.columns() > Rows.SMALL) return false;
        boolean moderate = true;
        for (int j = 0; j < problem.columns(); j++) {
            moderate &= holds(problem.cost(j)) && holds(problem.columnLower(j)) && holds(problem.columnUpper(j));
        }
        for (int i = 0; i < problem.rows(); i++) moderate &= holds(problem.rowLower(i)) && holds(problem.rowUpper(i));
        if (problem.matrix() instanceof DenseMatrix dense) {
            for (int i = 0; i < dense.rows(); i++) {
                for (int j = 0; j < dense.columns(); j++) moderate &= holds(dense.get(i, j));
            }
            return moderate;
        }
        SparseMatrix sparse = problem.matrix().toSparse();
        for (int k = sparse.start(sparse.columns()) - 1; k >= 0; k--) moderate &= holds(sparse.value(k));
        return moderate;
    }

    private static boolean holds(double number) {
        double size = Math.abs(number);
        return size <= SPREAD ? size >= 1 / SPREAD || size == 0 : size == Double.POSITIVE_INFINITY;
    }
}
