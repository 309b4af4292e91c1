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

    /**
     * Copies the columns from {@code first} on into the first columns of a block in fast memory. Only the rows from
     * {@code top} up to {@code bottom} are copied, and they keep their numbers.
     */
    void copyColumns(int top, int bottom, int first, int count, Block to);

    /** Returns these columns for reading, as {@link #copyColumns} lays them out, until the next call of any method. */
    Block columns(int top, int bottom, int first, int count);

    /**
     * Brings each strip into fast memory in turn, lets the visitor change it, and keeps the change. The rows above
     * {@code top} and the columns before {@code left} take no part.
     */
    void sweep(int top, int left, Visitor visitor);

    /** Changes one strip. */
    interface Visitor {
        /** Changes the strip that holds the matrix's columns from {@code first} on. */
        void visit(Block strip, int first, int count);
    }

    /** A matrix that the backend holds whole. It is one strip, and GEMM's own tiling takes it through the caches. */
    record Resident(Kernels kernels, Block matrix, int rows, int cols) implements Strips {
        @Override
        public void copyColumns(int top, int bottom, int first, int count, Block to) {
            kernels.copy(bottom - top, count, matrix.at(top, first), to.at(top, 0));
        }

        @Override
        public Block columns(int top, int bottom, int first, int count) {
            return matrix.at(0, first);
        }

        @Override
        public void sweep(int top, int left, Visitor visitor) {
            visitor.visit(matrix.at(0, left), left, cols - left);
        }
    }
}
