package dev.pivotry.dense;

import dev.pivotry.linalg.paging.ArraySheet;
import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.model.DenseMatrix;

/** Checks the shapes of the user's matrices, and presents them as sheets without a copy. */
final class Operands {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    private Operands() {}

    static ArraySheet of(String name, int rows, int cols, double[] values) {
        if (rows < 0 || cols < 0) {
            throw new IllegalArgumentException(name + " is " + rows + " x " + cols + ", expected sizes from 0");
        }
        if (values.length != (long) rows * cols) {
            throw new IllegalArgumentException(
                    name + " has " + values.length + " entries, expected " + rows + " x " + cols);
        }
        return new ArraySheet(rows, cols, values);
    }

    static Sheet of(DenseMatrix matrix) {
        return new View(matrix, matrix.rows(), matrix.columns());
    }

    static Sheet square(DenseMatrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException(
                    "the matrix is " + matrix.rows() + " x " + matrix.columns() + ", expected a square one");
        }
        return of(matrix);
    }

    static void requireRows(String name, DenseMatrix matrix, int rows) {
        if (matrix.rows() != rows) {
            throw new IllegalArgumentException(name + " has " + matrix.rows() + " rows, expected " + rows);
        }
    }

    static ArraySheet zeros(int rows, int cols) {
        if ((long) rows * cols > LONGEST_ARRAY) {
            throw new IllegalArgumentException("a result of " + rows + " x " + cols + " is more than an array holds");
        }
        return new ArraySheet(rows, cols, new double[rows * cols]);
    }

    static DenseMatrix matrix(Sheet sheet) {
        int cols = sheet.cols();
        return DenseMatrix.generate(
                sheet.rows(), cols, (row, entries) -> sheet.read(row, 0, 1, cols, entries, 0, cols));
    }

    private record View(DenseMatrix matrix, int rows, int cols) implements Sheet {
        @Override
        public void read(int row, int col, int height, int width, double[] to, int at, int stride) {
            for (int i = 0; i < height; i++) {
                if (width == cols) {
                    matrix.copyRow(row + i, to, at + i * stride);
                } else {
                    for (int j = 0; j < width; j++) to[at + i * stride + j] = matrix.get(row + i, col + j);
                }
            }
        }
    }
}
