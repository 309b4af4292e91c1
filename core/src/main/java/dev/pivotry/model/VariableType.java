package dev.pivotry.model;

/** The values that a variable may take. */
public enum VariableType {
    /** Any value between the bounds. */
    CONTINUOUS,
    /** A whole number between the bounds. */
    INTEGER,
    /** Zero, or any value between the bounds. */
    SEMI_CONTINUOUS,
    /** Zero, or a whole number between the bounds. */
    SEMI_INTEGER;

    /** Returns whether only whole numbers are allowed. */
    public boolean isInteger() {
        return this == INTEGER || this == SEMI_INTEGER;
    }

    /** Returns whether zero is allowed whatever the bounds say. */
    public boolean isSemi() {
        return this == SEMI_CONTINUOUS || this == SEMI_INTEGER;
    }
}
