package dev.pivotry.mip.domain;

/** The bound {@code slot >= constant + slope * x[col]}, in which the column is integer. */
public record VariableBound(int slot, int col, double slope, double constant) {
    /** Returns how far a point lies above the bound. */
    public double slack(double[] x) {
        return Slots.value(slot, x) - constant - slope * x[col];
    }
}
