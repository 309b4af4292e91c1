package dev.pivotry.kernel;

/** How an operand is read. */
public enum Layout {
    PLAIN,
    TRANSPOSED
}
