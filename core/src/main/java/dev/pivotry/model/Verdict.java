package dev.pivotry.model;

/**
 * What the check found on the original model. A residual is relative to the larger of 1 and the largest term in its row
 * or column, and is NaN where there was nothing to measure. Pivotry implements this interface, and later releases may
 * add methods.
 */
public interface Verdict {
    /** Returns whether the evidence holds. */
    boolean passed();

    /** Returns the largest violation of a row, a bound or integrality. */
    double primal();

    /** Returns the largest violation of a sign condition on a dual or a reduced cost. */
    double dual();

    /** Returns the gap between the primal and the dual objective, relative to the objective. */
    double gap();

    /** Returns the objective at the checked point. */
    double objective();

    /** Returns what was proved, or the worst violation by name. */
    String message();
}
