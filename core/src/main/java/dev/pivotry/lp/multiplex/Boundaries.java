package dev.pivotry.lp.multiplex;

import dev.pivotry.kernel.Fma;
import dev.pivotry.kernel.Scans;
import dev.pivotry.lp.ScaledLp;
import dev.pivotry.run.Run;
import java.util.Arrays;

/** The boundary vectors of all variables. Each row is stored dense or sparse, whichever reads faster. */
final class Boundaries {
    /** A row is stored dense if at least one entry in this many is not zero. */
    private static final int DENSE_SPACING = 5;

    /** The entries between two checkpoints. */
    private static final int PACE = 1 << 20;

    final int m;
    final int n;
    final Scans scans;

    /** The length of each variable's vector; 1 for an empty row. */
    final double[] lengths;

    private final double[][] entries;

    /** The columns of a sparse row's entries; empty for a dense row. */
    private final int[][] columns;

    private final Run run;
    private long stored;
    private int sinceCheckpoint;

    Boundaries(ScaledLp lp, Scans scans, Run run) {
        this.scans = scans;
        this.run = run;
        m = lp.m;
        n = lp.n;
        lengths = new double[n + m];
        Arrays.fill(lengths, 1);
        entries = new double[m][];
        columns = new int[m][];
        double[] row = new double[n];
        int[] found = new int[n];
        int[] none = {};
        for (int i = 0; i < m; i++) {
            lp.row(i, 1, row);
            int count = 0;
            for (int j = 0; j < n; j++) {
                if (row[j] != 0) found[count++] = j;
            }
            if (count > 0) lengths[n + i] = length(row);
            boolean dense = (long) count * DENSE_SPACING >= n;
            columns[i] = dense ? none : Arrays.copyOf(found, count);
            entries[i] = dense ? row.clone() : new double[count];
            for (int k = 0; k < columns[i].length; k++) entries[i][k] = row[found[k]];
            stored += entries[i].length;
        }
    }

    /** Returns whether most of the matrix is stored. */
    boolean isDense() {
        return 2 * stored > (long) m * n;
    }

    /** Returns the length of a vector over the columns. */
    double length(double[] vector) {
        return Math.sqrt(scans.dot(n, vector, 0, vector, 0));
    }

    /** Returns a row's entry. */
    double entry(int variable, int col) {
        double[] values = entries[variable - n];
        if (values.length == n) return values[col];
        int at = Arrays.binarySearch(columns[variable - n], col);
        return at < 0 ? 0 : values[at];
    }

    /** Returns b . x for a row. */
    double dot(int variable, double[] x) {
        double[] values = paced(variable);
        if (values.length == n) return scans.dot(n, values, 0, x, 0);
        int[] cols = columns[variable - n];
        double sum = 0;
        for (int k = 0; k < cols.length; k++) sum += values[k] * x[cols[k]];
        return sum;
    }

    /** Adds a multiple of any variable's vector to x. */
    void add(int variable, double factor, double[] x) {
        if (variable < n) {
            x[variable] += factor;
            return;
        }
        double[] values = paced(variable);
        int[] cols = columns[variable - n];
        if (values.length == n) scans.addMultiple(n, factor, values, 0, x, 0);
        for (int k = 0; k < cols.length; k++) x[cols[k]] += factor * values[k];
    }

    /** Fills in the rows' entries of a point or a direction from its first n. */
    void extend(double[] x) {
        for (int j = n; j < n + m; j++) x[j] = dot(j, x);
    }

    /** Returns the sum of the sizes of the terms of b . x, the scale of its rounding error. */
    double terms(int variable, double[] x) {
        if (variable < n) return Math.abs(x[variable]);
        double[] values = paced(variable);
        int[] cols = columns[variable - n];
        double sum = 0;
        for (int k = 0; k < values.length; k++) sum += Math.abs(values[k] * x[values.length == n ? k : cols[k]]);
        return sum;
    }

    /** Returns target - b . x, as if computed in twice the precision. */
    double shortfall(int variable, double target, double[] x) {
        if (variable < n) return target - x[variable];
        double[] values = paced(variable);
        int[] cols = columns[variable - n];
        double sum = target;
        double lost = 0;
        for (int k = 0; k < values.length; k++) {
            double factor = -x[values.length == n ? k : cols[k]];
            double term = values[k] * factor;
            double next = sum + term;
            double taken = next - sum;
            lost += Fma.fma(values[k], factor, -term) + ((sum - (next - taken)) + (term - taken));
            sum = next;
        }
        return sum + lost;
    }

    private double[] paced(int variable) {
        double[] values = entries[variable - n];
        sinceCheckpoint += values.length + 1;
        if (sinceCheckpoint > PACE) {
            sinceCheckpoint = 0;
            run.checkpoint();
        }
        return values;
    }
}
