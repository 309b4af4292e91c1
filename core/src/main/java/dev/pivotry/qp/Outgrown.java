package dev.pivotry.qp;

/** Ends Beale's method when it needs more free variables than its caller thought worth their cost. */
public final class Outgrown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Outgrown(int most) {
        super("more than " + most + " variables lie between their bounds", null, false, false);
    }
}
