package dev.pivotry.lp.simplex;

import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Pace;
import dev.pivotry.run.Run;
import java.util.Arrays;

/**
 * Powers of two for the rows and columns, so that scaling adds no rounding error. Alternating passes bring the mean
 * logarithm of each line to zero, which is Curtis and Reid's least-squares aim and forgets how the user scaled the
 * model. Then each line's largest entry is brought near 1.
 */
public final class Scaling {
    private static final int MOST_PASSES = 20;

    /** The passes end when the root mean square of the rows' moves is below this many binary digits. */
    private static final double SETTLED = 0.05;

    /** The share of the columns' scaling that the simplex method takes back before it scales the rows. */
    private static final double TRUST = 0.75;

    /** It takes back no more than this many binary digits, so that wild units are still undone. */
    private static final double TRUSTED_DIGITS = 5;

    /** Keeps scaled bounds and costs far from overflow. */
    private static final int LARGEST_EXPONENT = 100;

    private final SparseMatrix matrix;
    private final Run run;
    private final double[] rowLog;
    private final double[] columnLog;

    /** Starts with every factor at 1. */
    public Scaling(SparseMatrix matrix, Run run) {
        this.matrix = matrix;
        this.run = run;
        rowLog = new double[matrix.rows()];
        columnLog = new double[matrix.columns()];
    }

    /** Returns the binary logarithm of a size, to within 0.09, with the same bits on every platform. */
    static double log2(double value) {
        return (Double.doubleToRawLongBits(Math.abs(value)) - Double.doubleToRawLongBits(1)) * 0x1p-52;
    }

    /** Returns the power of two nearest to a binary logarithm. */
    static double power(double log) {
        long exponent = Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, (int) Math.rint(log)));
        return Double.longBitsToDouble(Double.doubleToRawLongBits(1) + (exponent << 52));
    }

    /** Finds the factors. */
    public void balance() {
        centre();
        equilibrateRows();
        finish();
    }

    /**
     * Finds the factors for the simplex method. The rows' factors set the norm in which the dual method measures its
     * edges, and it takes fewer steps if the rows have equal lengths in much the units that the user chose.
     */
    void balanceForPivoting() {
        if (!isUnit()) {
            centre();
            respectUnits();
        }
        normaliseRows();
        finish();
    }

    private void finish() {
        for (int row = 0; row < rowLog.length; row++) rowLog[row] = Math.rint(rowLog[row]);
        equilibrateColumns();
    }

    private void centre() {
        int[] rowCount = new int[rowLog.length];
        double[] rowTotal = new double[rowLog.length];
        double[] columnTotal = new double[columnLog.length];
        for (int col = 0; col < columnLog.length; col++) {
            pace(col);
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
                double log = log2(matrix.value(e));
                rowCount[matrix.rowIndex(e)]++;
                rowTotal[matrix.rowIndex(e)] += log;
                columnTotal[col] += log;
            }
        }
        double[] sums = rowTotal.clone();
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            double moves = 0;
            for (int row = 0; row < sums.length; row++) {
                double log = -sums[row] / Math.max(1, rowCount[row]);
                moves += (log - rowLog[row]) * (log - rowLog[row]);
                rowLog[row] = log;
            }
            if (pass > 0 && moves <= SETTLED * SETTLED * sums.length) break;
            System.arraycopy(rowTotal, 0, sums, 0, sums.length);
            centreColumns(columnTotal, sums);
        }
    }

    /** Moves each column's factor most of the way to the mean, but only so far. */
    private void respectUnits() {
        double mean = 0;
        for (double log : columnLog) mean += log / columnLog.length;
        for (int col = 0; col < columnLog.length; col++) {
            columnLog[col] -= Math.max(-TRUSTED_DIGITS, Math.min(TRUSTED_DIGITS, TRUST * (columnLog[col] - mean)));
        }
    }

    /** Gives each row the length 1. The old factors keep the squares from overflowing. */
    private void normaliseRows() {
        double[] factors = new double[rowLog.length];
        Arrays.setAll(factors, this::row);
        double[] squares = new double[rowLog.length];
        for (int col = 0; col < columnLog.length; col++) {
            pace(col);
            double factor = column(col);
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
                double entry = matrix.value(e) * factor * factors[matrix.rowIndex(e)];
                squares[matrix.rowIndex(e)] += entry * entry;
            }
        }
        for (int row = 0; row < rowLog.length; row++) {
            if (squares[row] > 0) rowLog[row] = log2(factors[row]) - log2(squares[row]) / 2;
        }
    }

    /** Returns whether every entry is 1 or -1, as in networks and covering problems. */
    private boolean isUnit() {
        for (int e = 0, end = matrix.start(columnLog.length); e < end; e++) {
            if (Math.abs(matrix.value(e)) != 1) return false;
        }
        return true;
    }

    private void centreColumns(double[] columnTotal, double[] rowSums) {
        for (int col = 0; col < columnLog.length; col++) {
            pace(col);
            int start = matrix.start(col);
            int end = matrix.start(col + 1);
            double sum = columnTotal[col];
            for (int e = start; e < end; e++) sum += rowLog[matrix.rowIndex(e)];
            double log = -sum / Math.max(1, end - start);
            columnLog[col] = log;
            for (int e = start; e < end; e++) rowSums[matrix.rowIndex(e)] += log;
        }
    }

    private void equilibrateRows() {
        double[] largest = new double[rowLog.length];
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        for (int col = 0; col < columnLog.length; col++) {
            pace(col);
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
                double log = log2(matrix.value(e)) + columnLog[col];
                if (log > largest[matrix.rowIndex(e)]) largest[matrix.rowIndex(e)] = log;
            }
        }
        for (int row = 0; row < rowLog.length; row++) rowLog[row] = Double.isFinite(largest[row]) ? -largest[row] : 0;
    }

    private void equilibrateColumns() {
        for (int col = 0; col < columnLog.length; col++) {
            pace(col);
            double largest = Double.NEGATIVE_INFINITY;
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
                double log = log2(matrix.value(e)) + rowLog[matrix.rowIndex(e)];
                if (log > largest) largest = log;
            }
            columnLog[col] = Double.isFinite(largest) ? -largest : 0;
        }
    }

    private void pace(int col) {
        if (Pace.isDue(col, matrix.start(col + 1) - matrix.start(col))) run.checkpoint();
    }

    /** Returns the factor of a row. */
    public double row(int row) {
        return power(rowLog[row]);
    }

    /** Returns the factor of a column. */
    public double column(int col) {
        return power(columnLog[col]);
    }
}
