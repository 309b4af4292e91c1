package dev.pivotry.testing;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import java.util.SplittableRandom;

/** Dense linear programs of any size. */
public final class DenseLps {
    private DenseLps() {}

    /** Returns max c'x with A x at most 1 and x from 0 to 1, where A has both signs. It has an optimum. */
    public static Problem boxed(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(31L * rows + columns);
        return Problem.builder(DenseMatrix.of(Grid.uniform(rows, columns, random)))
                .maximize(random.doubles(columns, -0.2, 1).toArray())
                .columnBounds(0, 1)
                .rowBounds(Double.NEGATIVE_INFINITY, 1)
                .build();
    }
}
