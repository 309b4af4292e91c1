package dev.pivotry.mip.domain;

/** The arithmetic of slots and literals; see the package comment. */
public final class Slots {
    private Slots() {}

    /** Returns the slot in which a term with this coefficient has a positive one. */
    public static int of(int col, double coefficient) {
        return coefficient > 0 ? 2 * col : 2 * col + 1;
    }

    /** Returns 1 if a slot stands for its column, and -1 if for the negative. */
    public static int sign(int slot) {
        return 1 - 2 * (slot & 1);
    }

    /** Returns the value of a slot at a point. */
    public static double value(int slot, double[] x) {
        return sign(slot) * x[slot >> 1];
    }

    /** Returns the value of a literal at a point, from 0 for false to 1 for true. */
    public static double truth(int literal, double[] x) {
        return value(literal, x) + (literal & 1);
    }
}
