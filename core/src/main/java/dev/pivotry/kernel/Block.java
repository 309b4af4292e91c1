package dev.pivotry.kernel;

/**
 * A position in a row-major matrix that a backend owns: the top left corner of a block, whose size each kernel takes
 * separately. Only the kernels that allocated it can read it.
 */
public interface Block {
    /** Returns the position that lies this many rows down and columns to the right. */
    Block at(int row, int col);
}
