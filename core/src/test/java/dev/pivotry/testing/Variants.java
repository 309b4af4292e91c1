package dev.pivotry.testing;

import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.SparseMatrix;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Other forms of a linear program, whose answers follow from its own. */
public final class Variants {
    private Variants() {}

    /** Shuffles the rows and columns, and multiplies each by a positive factor. The optimum stays. */
    public static Problem disguised(Problem problem, SplittableRandom random, DoubleSupplier factors) {
        int m = problem.rows();
        int n = problem.columns();
        int[] rowAt = shuffled(m, random);
        int[] colAt = shuffled(n, random);
        double[] r = DoubleStream.generate(factors).limit(m).toArray();
        double[] c = DoubleStream.generate(factors).limit(n).toArray();
        SparseMatrix matrix = problem.matrix().toSparse();
        int[] rows = new int[matrix.start(n)];
        int[] cols = new int[rows.length];
        double[] values = new double[rows.length];
        for (int col = 0; col < n; col++) {
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
                rows[e] = rowAt[matrix.rowIndex(e)];
                cols[e] = colAt[col];
                values[e] = matrix.value(e) * r[matrix.rowIndex(e)] * c[col];
            }
        }
        return Problem.builder(SparseMatrix.ofTriplets(m, n, rows, cols, values))
                .objective(problem.sense(), moved(colAt, col -> problem.cost(col) * c[col]))
                .constant(problem.constant())
                .columnBounds(
                        moved(colAt, col -> problem.columnLower(col) / c[col]),
                        moved(colAt, col -> problem.columnUpper(col) / c[col]))
                .rowBounds(
                        moved(rowAt, row -> problem.rowLower(row) * r[row]),
                        moved(rowAt, row -> problem.rowUpper(row) * r[row]))
                .build();
    }

    /** Swaps minimising and maximising. */
    public static Problem reversed(Problem problem) {
        double[] costs =
                IntStream.range(0, problem.columns()).mapToDouble(problem::cost).toArray();
        Sense other = problem.sense() == Sense.MINIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE;
        return problem.toBuilder().objective(other, costs).build();
    }

    private static double[] moved(int[] places, IntToDoubleFunction value) {
        double[] result = new double[places.length];
        for (int k = 0; k < places.length; k++) result[places[k]] = value.applyAsDouble(k);
        return result;
    }

    private static int[] shuffled(int size, SplittableRandom random) {
        int[] order = new int[size];
        for (int k = 0; k < size; k++) {
            int other = random.nextInt(k + 1);
            order[k] = order[other];
            order[other] = k;
        }
        return order;
    }
}
