package dev.pivotry.kernel;

/** The triangular matrix of a solve, as a part of a square block S. */
public enum Triangle {
    /** The part of S below the diagonal, with ones on it. */
    UNIT_LOWER,
    /** The transpose of {@link #UNIT_LOWER}. */
    UNIT_LOWER_TRANSPOSED,
    /** The part of S on and above the diagonal. */
    UPPER,
    /** The transpose of {@link #UPPER}. */
    UPPER_TRANSPOSED;

    /** Returns whether the solve runs from the first row to the last. */
    public boolean isForward() {
        return this == UNIT_LOWER || this == UPPER_TRANSPOSED;
    }

    /** Returns whether the diagonal is all ones, whatever S holds there. */
    public boolean isUnit() {
        return this == UNIT_LOWER || this == UNIT_LOWER_TRANSPOSED;
    }

    /** Returns how S is read. */
    public Layout layout() {
        return this == UNIT_LOWER || this == UPPER ? Layout.PLAIN : Layout.TRANSPOSED;
    }
}
