package dev.pivotry.bench.suite;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Disguises a model without changing its optimum: rows and columns are shuffled, and each scaled by 10^U(-1,1). */
public final class Shuffle {
    private Shuffle() {}

    /** Returns the disguised copy of a linear program, stored dense. */
    public static Problem of(Problem problem, long seed) {
        Random random = new Random(seed);
        int[] rows = permutation(problem.rows(), random);
        int[] cols = permutation(problem.columns(), random);
        double[] rowScale = random.doubles(rows.length, -1, 1)
                .map(u -> StrictMath.pow(10, u))
                .toArray();
        double[] colScale = random.doubles(cols.length, -1, 1)
                .map(u -> StrictMath.pow(10, u))
                .toArray();
        DenseMatrix matrix = DenseMatrix.generate(
                rows.length,
                cols.length,
                (i, entries) -> Arrays.setAll(
                        entries, j -> problem.matrix().get(rows[i], cols[j]) * rowScale[i] * colScale[j]));
        return Problem.builder(matrix)
                .objective(problem.sense(), each(cols, j -> problem.cost(cols[j]) * colScale[j]))
                .constant(problem.constant())
                .columnBounds(
                        each(cols, j -> problem.columnLower(cols[j]) / colScale[j]),
                        each(cols, j -> problem.columnUpper(cols[j]) / colScale[j]))
                .rowBounds(
                        each(rows, i -> problem.rowLower(rows[i]) * rowScale[i]),
                        each(rows, i -> problem.rowUpper(rows[i]) * rowScale[i]))
                .build();
    }

    private static double[] each(int[] order, IntToDoubleFunction value) {
        return IntStream.range(0, order.length).mapToDouble(value).toArray();
    }

    static int[] permutation(int size, Random random) {
        int[] order = new int[size];
        for (int k = 0; k < size; k++) {
            int other = random.nextInt(k + 1);
            order[k] = order[other];
            order[other] = k;
        }
        return order;
    }
}
