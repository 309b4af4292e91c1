package dev.pivotry.linalg.dense;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;

/**
 * A matrix in slow memory, which {@link BlockElimination} visits in strips of whole columns. How wide the strips are
 * changes the traffic and never the result.
 */
public interface Strips {
    /** Returns the number of rows. */
    int rows();

    /** Copies the columns from {@code first} on into the first columns of a block in fast memory. */
    void copyColumns(int first, int count, Block to);

    /** Brings each strip into fast memory in turn, lets the visitor change it, and keeps the change. */
    void sweep(Visitor visitor);

    /** Changes one strip. */
    interface Visitor {
        /** Changes the strip that holds the matrix's columns from {@code first} on. */
        void visit(Block strip, int first, int count);
    }

    /** A matrix that the backend holds whole. It is one strip, and GEMM's own tiling takes it through the caches. */
    record Resident(Kernels kernels, Block matrix, int rows, int cols) implements Strips {
        @Override
        public void copyColumns(int first, int count, Block to) {
            kernels.copy(rows, count, matrix.at(0, first), to);
        }

        @Override
        public void sweep(Visitor visitor) {
            visitor.visit(matrix, 0, cols);
        }
    }
}
