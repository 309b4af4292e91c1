package dev.pivotry.model;

/** Checks on the numbers that users hand in. */
final class Numbers {
    private Numbers() {}

    /** Returns the relative gap between an objective and a bound on it; infinite if only the objective is zero. */
    static double gap(double objective, double bound) {
        return objective == bound ? 0 : Math.abs(objective - bound) / Math.abs(objective);
    }

    static IllegalArgumentException badEntry(int row, int col, double value) {
        return new IllegalArgumentException(
                "matrix entry (" + row + ", " + col + ") is " + value + ", expected a finite number");
    }

    static void requireShape(int rows, int columns) {
        if (rows < 0 || columns < 0) {
            throw new IllegalArgumentException("the matrix is " + rows + " x " + columns + ", expected sizes from 0");
        }
    }

    static void requireLength(String what, int length, long expected) {
        if (length != expected) {
            throw new IllegalArgumentException(what + " has " + length + " entries, expected " + expected);
        }
    }

    static double finite(double value, String what, String name) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(what + name + " is " + value + ", expected a finite number");
        }
        return value + 0.0; // -0 becomes 0
    }

    static boolean isLower(double value) {
        return value < Problem.INFINITE_BOUND;
    }

    static boolean isUpper(double value) {
        return value > -Problem.INFINITE_BOUND;
    }

    static double lower(double value, String name) {
        if (!isLower(value)) throw badBound("lower", name, value, "below 1e20");
        return widen(value);
    }

    static double upper(double value, String name) {
        if (!isUpper(value)) throw badBound("upper", name, value, "above -1e20");
        return widen(value);
    }

    static double widen(double bound) {
        return Math.abs(bound) >= Problem.INFINITE_BOUND ? bound * Double.POSITIVE_INFINITY : bound + 0.0;
    }

    static IllegalArgumentException badBound(String side, String name, double value, String expected) {
        return new IllegalArgumentException(
                "the " + side + " bound of " + name + " is " + value + ", expected a number " + expected);
    }
}
