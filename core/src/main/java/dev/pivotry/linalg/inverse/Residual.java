package dev.pivotry.linalg.inverse;

import dev.pivotry.linalg.paging.Sheet;

/**
 * Checks a result against the original input on a few probe vectors p, in one pass over each matrix and without the
 * kernels. The norms are infinity norms, and a sound result gives about the rounding unit, whatever the condition.
 */
public final class Residual {
    private static final int PROBES = 3;

    /** A matrix times each probe, and the norm of that matrix. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Image(double[][] vectors, double norm) {}

    private Residual() {}

    /** Returns the largest |X A p - p| / (|X| |A|). As with LAPACK's inverse, this is the side that is kept small. */
    public static double ofInverse(Sheet a, Sheet x, Runnable checkpoint) {
        double[][] probes = probes(a.cols());
        Image first = times(a, probes, checkpoint);
        Image second = times(x, first.vectors, checkpoint);
        return distance(second.vectors, probes, first.norm * second.norm);
    }

    /** Returns the largest |A X p - B p| / (|A| |X| + |B|). */
    public static double ofSolution(Sheet a, Sheet x, Sheet b, Runnable checkpoint) {
        double[][] probes = probes(x.cols());
        Image first = times(x, probes, checkpoint);
        Image second = times(a, first.vectors, checkpoint);
        Image wanted = times(b, probes, checkpoint);
        return distance(second.vectors, wanted.vectors, first.norm * second.norm + wanted.norm);
    }

    private static double[][] probes(int length) {
        double[][] probes = new double[PROBES][];
        for (int k = 0; k < PROBES; k++) probes[k] = Entries.probe(length, k);
        return probes;
    }

    private static Image times(Sheet matrix, double[][] vectors, Runnable checkpoint) {
        double[][] products = new double[PROBES][matrix.rows()];
        double[] norm = {0};
        double[] p = vectors[0];
        double[] q = vectors[1];
        double[] r = vectors[2];
        matrix.forEachRow(checkpoint, (row, entries) -> {
            double first = 0;
            double second = 0;
            double third = 0;
            double size = 0;
            for (int k = 0; k < entries.length; k++) {
                first += entries[k] * p[k];
                second += entries[k] * q[k];
                third += entries[k] * r[k];
                size += Math.abs(entries[k]);
            }
            products[0][row] = first;
            products[1][row] = second;
            products[2][row] = third;
            norm[0] = Math.max(norm[0], size);
        });
        return new Image(products, norm[0]);
    }

    private static double distance(double[][] found, double[][] wanted, double scale) {
        double largest = 0;
        for (int k = 0; k < PROBES; k++) {
            for (int i = 0; i < found[k].length; i++) largest = Math.max(largest, Math.abs(found[k][i] - wanted[k][i]));
        }
        return largest == 0 ? 0 : largest / scale;
    }
}
