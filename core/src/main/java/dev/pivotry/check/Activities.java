package dev.pivotry.check;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The sums of A x. Only a row that is violated needs the size of its largest term, and few are, so that is found on
 * demand: row by row, or for all at once when many have asked.
 */
final class Activities {
    /** A search of a compressed column costs about as much as passing this many entries. */
    private static final int SEARCH = 32;

    final double[] sums;

    private final Matrix matrix;
    private final double[] x;
    private final int[] support;
    private long searchesLeft;
    private double @Nullable [] largest;

    Activities(Matrix matrix, double[] x) {
        this.matrix = matrix;
        this.x = x;
        support = Product.support(x);
        sums = new double[matrix.rows()];
        if (matrix instanceof DenseMatrix dense) {
            searchesLeft = Long.MAX_VALUE;
            int row = 0;
            for (; row + 4 <= sums.length; row += 4) sumFour(dense, row);
            for (; row < sums.length; row++) {
                for (int col : support) sums[row] += dense.get(row, col) * x[col];
            }
            return;
        }
        SparseMatrix sparse = matrix.toSparse();
        for (int col : support) searchesLeft += addColumn(sparse, col);
        searchesLeft /= SEARCH;
    }

    /** Four sums side by side hide the latency of the additions. */
    private void sumFour(DenseMatrix dense, int row) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int col : support) {
            double value = x[col];
            first += dense.get(row, col) * value;
            second += dense.get(row + 1, col) * value;
            third += dense.get(row + 2, col) * value;
            fourth += dense.get(row + 3, col) * value;
        }
        sums[row] = first;
        sums[row + 1] = second;
        sums[row + 2] = third;
        sums[row + 3] = fourth;
    }

    private int addColumn(SparseMatrix sparse, int col) {
        double value = x[col];
        int end = sparse.start(col + 1);
        for (int k = sparse.start(col); k < end; k++) sums[sparse.rowIndex(k)] += sparse.value(k) * value;
        return end - sparse.start(col);
    }

    /** Returns the size of a row's largest term. */
    double largest(int row) {
        searchesLeft -= support.length;
        if (largest == null && searchesLeft < 0) largest = Product.of(matrix, x).largest();
        if (largest != null) return largest[row];
        double size = 0;
        for (int col : support) {
            double term = Math.abs(matrix.get(row, col) * x[col]);
            if (term > size) size = term;
        }
        return size;
    }
}
