package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Run;
import java.util.stream.IntStream;

/** What an iteration on a linear program costs, in the operations that a dense product does in the same time. */
final class StepWork {
    /** The cost in an iteration's passes over vectors and the matrix: of a variable, a sparse and a dense entry. */
    private static final double PER_VARIABLE = 4000;

    private static final double PER_NONZERO = 400;
    private static final double PER_DENSE_ENTRY = 120;

    /** The search for an ordering may read one list entry for so many operations of the cap. */
    private static final double PER_SEARCHED = 30;

    /** The solves that those costs stand for. */
    private static final int SOLVES = 4;

    private StepWork() {}

    /** Returns the work of one of an iteration's solves, given the entries of the factor. */
    static double ofSolve(ScaledModel model, double entries) {
        double matrix = model.shape == Shape.SPARSE
                ? PER_NONZERO * model.problem.matrix().nonzeros()
                : PER_DENSE_ENTRY * model.rows * model.columns;
        return 1 + (PER_VARIABLE * model.variables + matrix + Reduction.PER_ENTRY / 2 * entries) / SOLVES;
    }

    /** See {@link Barrier#stepWork}. */
    static double estimate(Problem problem, double cap, Run run) {
        double m = problem.rows();
        double n = problem.columns();
        double work = PER_VARIABLE * (m + n);
        Shape shape = Shape.of(problem);
        if (shape == Shape.SPARSE) {
            work += PER_NONZERO * (double) problem.matrix().nonzeros();
            if (work <= cap) work += factorWork(problem, cap - work, run);
        } else {
            work += PER_DENSE_ENTRY * m * n + shape.operations(problem);
        }
        return work <= cap ? work : Double.POSITIVE_INFINITY;
    }

    private static double factorWork(Problem problem, double cap, Run run) {
        Columns a = pattern(problem, run);
        return Reduction.choose(a, SparseOperator.transpose(a, run), null, cap, cap / PER_SEARCHED, run)
                .map(reduction -> reduction.work)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the places of the entries, without those of fixed columns and free rows. */
    private static Columns pattern(Problem problem, Run run) {
        SparseMatrix matrix = problem.matrix().toSparse();
        boolean[] free = new boolean[problem.rows()];
        IntStream.range(0, free.length)
                .filter(row -> Double.isInfinite(problem.rowLower(row)) && Double.isInfinite(problem.rowUpper(row)))
                .forEach(row -> free[row] = true);
        int[] start = new int[problem.columns() + 1];
        int[] index = new int[matrix.start(problem.columns())];
        int count = 0;
        for (int col = 0; col < problem.columns(); col++) {
            if (col % 1024 == 0) run.checkpoint();
            int end = problem.columnLower(col) == problem.columnUpper(col) ? 0 : matrix.start(col + 1);
            for (int e = matrix.start(col); e < end; e++) {
                if (!free[matrix.rowIndex(e)]) index[count++] = matrix.rowIndex(e);
            }
            start[col + 1] = count;
        }
        return new Columns(free.length, start, index, new double[count]);
    }
}
