package dev.pivotry.linalg.inverse;

import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Scans;
import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.run.Run;
import java.util.Arrays;

/**
 * The scales of a square matrix A. R holds the powers of two that bring each row's largest entry near 1, and the
 * elimination works on R A, so that the units of a row do not choose the pivots. C divides each column of R A by its
 * 1-norm. It would change no pivot, so it serves only to judge the balanced matrix R A C, whose 1-norm is 1.
 */
final class Balance {
    final double[] rowScales;
    final double[] columnSums;

    /** The 1-norm of A. */
    final double norm;

    private Balance(double[] rowScales, double[] columnSums, double norm) {
        this.rowScales = rowScales;
        this.columnSums = columnSums;
        this.norm = norm;
    }

    /** Measures A, and copies R A to the target; or A itself, if the rows are not to be scaled. */
    static Balance load(Scans scans, Run run, Sheet matrix, boolean scaled, Sheet target) {
        int n = matrix.rows();
        double[] rowScales = new double[n];
        Arrays.fill(rowScales, 1);
        double[] plainSums = new double[n];
        double[] scaledSums = scaled ? new double[n] : plainSums;
        Sheet.LineVisitor writer = target.rowWriter();
        matrix.forEachRow(run::checkpoint, (row, entries) -> {
            Entries.addSizes(entries, plainSums);
            if (scaled) {
                double largest = entries[Math.max(0, Math.min(n - 1, scans.largest(n, entries, 0)))];
                double scale = largest == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
                for (int col = 0; col < entries.length; col++) entries[col] *= scale;
                Entries.addSizes(entries, scaledSums);
                rowScales[row] = scale;
            }
            writer.visit(row, entries);
        });
        double norm = Entries.largest(plainSums);
        if (!Double.isFinite(norm)) Entries.requireFinite("matrix", matrix);
        return new Balance(rowScales, scaledSums, norm);
    }

    /** Turns a solver for R A into one for A. */
    Solver unscaled(Solver scaled) {
        return (layout, b) -> {
            boolean plain = layout == Layout.PLAIN;
            if (plain) multiply(b, rowScales);
            scaled.solve(layout, b);
            if (!plain) multiply(b, rowScales);
        };
    }

    /** Turns a solver for R A into one for R A C. */
    Solver balanced(Solver scaled) {
        return (layout, b) -> {
            boolean plain = layout == Layout.PLAIN;
            if (!plain) multiply(b, columnSums);
            scaled.solve(layout, b);
            if (plain) multiply(b, columnSums);
        };
    }

    private static void multiply(double[] entries, double[] factors) {
        for (int k = 0; k < entries.length; k++) entries[k] *= factors[k];
    }
}
