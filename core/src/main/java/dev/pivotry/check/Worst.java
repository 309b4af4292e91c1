package dev.pivotry.check;

import dev.pivotry.model.Problem;
import java.util.Locale;

/** The largest residual seen so far, and where. NaN counts as infinitely large. */
final class Worst {
    private double size;
    private String what = "";
    private int index = -1;
    private boolean isRow;

    void row(double residual, int row, String fault) {
        if (offer(residual, row, fault)) isRow = true;
    }

    void column(double residual, int col, String fault) {
        if (offer(residual, col, fault)) isRow = false;
    }

    private boolean offer(double residual, int at, String fault) {
        if (residual <= size) return false;
        size = Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
        index = at;
        what = fault;
        return true;
    }

    double size() {
        return size;
    }

    String describe(Problem problem) {
        String place = isRow ? "row " + problem.rowName(index) : "variable " + problem.columnName(index);
        // Locale.US alone is formatted without loading locale data, for which a cancelled solve has no time.
        return String.format(Locale.US, "%s %s (relative residual %.3g)", place, what, size);
    }
}
