package dev.pivotry.check;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.SparseMatrix;
import java.util.stream.IntStream;

/** A matrix-vector product, with the size of the largest term in each of its sums. */
public record Product(double[] sums, double[] largest) {
    private Product(int size) {
        this(new double[size], new double[size]);
    }

    /** Returns A x. */
    public static Product of(Matrix matrix, double[] x) {
        Product product = new Product(matrix.rows());
        if (matrix instanceof SparseMatrix sparse) {
            for (int col = 0; col < x.length; col++) {
                if (x[col] == 0) continue;
                for (int k = sparse.start(col); k < sparse.start(col + 1); k++) {
                    product.add(sparse.rowIndex(k), sparse.value(k) * x[col]);
                }
            }
            return product;
        }
        DenseMatrix dense = (DenseMatrix) matrix;
        int[] support = IntStream.range(0, x.length).filter(col -> x[col] != 0).toArray();
        for (int row = 0; row < dense.rows(); row++) product.addRow(dense, row, support, x);
        return product;
    }

    /** Returns A'y. */
    public static Product ofTranspose(Matrix matrix, double[] y) {
        Product product = new Product(matrix.columns());
        if (matrix instanceof SparseMatrix sparse) {
            for (int col = 0; col < sparse.columns(); col++) {
                for (int k = sparse.start(col); k < sparse.start(col + 1); k++) {
                    product.add(col, sparse.value(k) * y[sparse.rowIndex(k)]);
                }
            }
            return product;
        }
        DenseMatrix dense = (DenseMatrix) matrix;
        for (int row = 0; row < y.length; row++) {
            if (y[row] == 0) continue;
            for (int col = 0; col < dense.columns(); col++) product.add(col, dense.get(row, col) * y[row]);
        }
        return product;
    }

    private void addRow(DenseMatrix dense, int row, int[] support, double[] x) {
        double sum = 0;
        long size = 0; // Sizes order as their bits do, and an integer maximum needs no branch.
        for (int col : support) {
            double term = dense.get(row, col) * x[col];
            sum += term;
            size = Math.max(size, Double.doubleToRawLongBits(Math.abs(term)));
        }
        sums[row] = sum;
        largest[row] = Double.longBitsToDouble(size);
    }

    private void add(int index, double term) {
        sums[index] += term;
        if (Math.abs(term) > largest[index]) largest[index] = Math.abs(term);
    }
}
