package dev.pivotry.analysis;

/** The numbers from {@code low} to {@code high}, both included. An end that does not exist is infinite. */
public record Range(double low, double high) {
    /** Returns whether a number lies in the range. */
    public boolean contains(double value) {
        return low <= value && value <= high;
    }
}
