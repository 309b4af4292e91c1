package dev.pivotry.lp;

import dev.pivotry.kernel.Scans;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Run;
import java.util.Arrays;

/** Row and column factors, all powers of two, that bring the entries of a matrix near one another in size. */
public final class Equilibration {
    private static final int GEOMETRIC_PASSES = 6;
    private static final int BALANCING_PASSES = 2;

    /** Factors stay within 2 to this power, so that scaling cannot overflow a bound or a cost. */
    private static final int MAX_EXPONENT = 200;

    public final double[] rows;
    public final double[] cols;

    /** Starts with no scaling. */
    public Equilibration(int m, int n) {
        rows = new double[m];
        cols = new double[n];
        Arrays.fill(rows, 1);
        Arrays.fill(cols, 1);
    }

    /** Finds the factors. */
    public void fit(Matrix matrix, MatrixRows source, Scans scans, Run run) {
        long entries = (long) rows.length * cols.length;
        // In a full matrix one pass of norms undoes any scaling. With many zeros, only the ratios spread the word.
        if (matrix.nonzeros() < entries / 8 || entries < 10_000) {
            SparseMatrix sparse = matrix.toSparse();
            for (int pass = 0; pass < GEOMETRIC_PASSES; pass++) {
                run.checkpoint();
                geometricPass(sparse);
            }
            balance(source, scans, false);
        } else {
            for (int pass = 0; pass < BALANCING_PASSES; pass++) {
                run.checkpoint();
                balance(source, scans, true);
            }
        }
        Arrays.setAll(rows, i -> powerOfTwo(rows[i]));
        Arrays.setAll(cols, j -> powerOfTwo(cols[j]));
    }

    /** Divides each row, then each column, by the geometric mean of its smallest and its largest entry. */
    private void geometricPass(SparseMatrix a) {
        double[] least = new double[rows.length];
        double[] most = new double[rows.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int j = 0; j < cols.length; j++) {
            for (int k = a.start(j); k < a.start(j + 1); k++) {
                double size = Math.abs(a.value(k)) * cols[j];
                least[a.rowIndex(k)] = Math.min(least[a.rowIndex(k)], size);
                most[a.rowIndex(k)] = Math.max(most[a.rowIndex(k)], size);
            }
        }
        Arrays.setAll(rows, i -> inverse(Math.sqrt(least[i]) * Math.sqrt(most[i])));
        for (int j = 0; j < cols.length; j++) {
            double low = Double.POSITIVE_INFINITY;
            double high = 0;
            for (int k = a.start(j); k < a.start(j + 1); k++) {
                double size = Math.abs(a.value(k)) * rows[a.rowIndex(k)];
                low = Math.min(low, size);
                high = Math.max(high, size);
            }
            cols[j] = inverse(Math.sqrt(low) * Math.sqrt(high));
        }
    }

    /** Gives each row the length 1, and then, if asked, the columns equal lengths. */
    private void balance(MatrixRows source, Scans scans, boolean columnsToo) {
        int n = cols.length;
        double[] row = new double[n];
        double[] sums = new double[n];
        for (int i = 0; i < rows.length; i++) {
            source.copy(i, row);
            scans.scale(n, row, 1, cols, row);
            rows[i] = inverse(Math.sqrt(scans.dot(n, row, 0, row, 0)));
            if (columnsToo) scans.addSquares(n, rows[i] * rows[i], row, 0, sums, 0);
        }
        for (int j = 0; columnsToo && j < n; j++) cols[j] *= inverse(Math.sqrt(sums[j] * n / rows.length));
    }

    private static double inverse(double size) {
        return size > 0 && size < Double.POSITIVE_INFINITY ? 1 / size : 1;
    }

    /** Returns a power of two near the geometric mean of the sizes that are finite and not zero. */
    public static double typical(double[]... vectors) {
        long exponents = 0;
        int count = 0;
        for (double[] vector : vectors) {
            for (double entry : vector) {
                if (entry == 0 || Double.isInfinite(entry)) continue;
                exponents += Math.getExponent(entry);
                count++;
            }
        }
        return powerOfTwo(Math.scalb(1.0, (int) (exponents / Math.max(1, count))));
    }

    /** Returns the nearest power of two, by which multiplying is exact. */
    private static double powerOfTwo(double factor) {
        int exponent = Math.getExponent(factor * Math.sqrt(2));
        return Math.scalb(1.0, Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent)));
    }
}
