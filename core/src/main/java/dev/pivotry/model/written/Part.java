package dev.pivotry.model.written;

/** The kinds of number in a linear program. A place is a row, a column, {@link Sums#place}, or 0 for the constant. */
public enum Part {
    CONSTANT,
    COST,
    COLUMN_LOWER,
    COLUMN_UPPER,
    ROW_LOWER,
    ROW_UPPER,
    ENTRY
}
