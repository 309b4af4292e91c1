package dev.pivotry.model;

/** The place of a variable, or of a row's activity, in a simplex basis. */
public enum BasisStatus {
    /** Determined by the nonbasic ones. */
    BASIC,
    /** Nonbasic at its lower bound, or fixed. */
    AT_LOWER,
    /** Nonbasic at its upper bound. */
    AT_UPPER,
    /** Nonbasic at zero, with no bound. */
    FREE
}
