package dev.pivotry.lp;

import dev.pivotry.model.Options;

/** How cautiously a method works. When the check rejects an answer, the solve goes on at the next level. */
public enum Care {
    /** The first try. */
    NORMAL(1e-7),
    /** Tighter tolerances and safer pivots. */
    TIGHT(1e-9),
    /** Tight, and on the model as the user wrote it, where the check measures its residuals. */
    UNSCALED(1e-9),
    /** Scaled again, with tolerances near the rounding error. */
    UTMOST(1e-12);

    private final double tolerance;

    Care(double tolerance) {
        this.tolerance = tolerance;
    }

    /** Returns how far a value may cross its bound, or a reduced cost have the wrong sign, in the method's scaling. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns whether the method scales rows and columns. */
    public boolean scales(Options options) {
        return this != UNSCALED && options.scaling();
    }
}
