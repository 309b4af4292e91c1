package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.SparseVector;

/** The product rho'[A I] on the nonbasic variables, packed. It is summed by rows, so it skips the zeros of rho. */
final class PivotRow {
    /** The bits of the size below which a sum is rounding error. */
    private static final long TINY_BITS = Double.doubleToRawLongBits(1e-14);

    final int[] cols;
    final double[] entries;
    int count;

    private final Vertex vertex;
    private final RowMatrix matrix;
    private final double[] sums;
    private final byte[] listed;

    PivotRow(Vertex vertex) {
        this.vertex = vertex;
        matrix = vertex.byRows;
        cols = new int[vertex.lp.variables + 1];
        entries = new double[vertex.lp.variables + 1];
        sums = new double[vertex.lp.columns];
        listed = new byte[vertex.lp.columns];
    }

    void compute(SparseVector rho) {
        long work = 0;
        for (int k = 0; k < rho.count && work <= sums.length; k++) {
            work += matrix.nonbasicEnd[rho.indices[k]] - matrix.start[rho.indices[k]];
        }
        int packed = work > sums.length ? sumAndScan(rho) : sumAndList(rho);
        int[] position = vertex.position;
        for (int k = 0; k < rho.count; k++) {
            int col = sums.length + rho.indices[k];
            cols[packed] = col;
            entries[packed] = rho.values[rho.indices[k]];
            packed += position[col] >>> 31;
        }
        count = packed;
    }

    private int sumAndScan(SparseVector rho) {
        int[] index = matrix.index;
        double[] value = matrix.value;
        double[] sums = this.sums;
        for (int k = 0; k < rho.count; k++) {
            int row = rho.indices[k];
            double multiple = rho.values[row];
            for (int e = matrix.start[row], end = matrix.nonbasicEnd[row]; e < end; e++) {
                sums[index[e]] += multiple * value[e];
            }
        }
        int packed = 0;
        for (int col = 0; col < sums.length; col++) packed = pack(col, packed);
        return packed;
    }

    private int sumAndList(SparseVector rho) {
        int[] index = matrix.index;
        double[] value = matrix.value;
        double[] sums = this.sums;
        int touched = 0;
        for (int k = 0; k < rho.count; k++) {
            int row = rho.indices[k];
            double multiple = rho.values[row];
            for (int e = matrix.start[row], end = matrix.nonbasicEnd[row]; e < end; e++) {
                int col = index[e];
                sums[col] += multiple * value[e];
                cols[touched] = col;
                touched += 1 - listed[col];
                listed[col] = 1;
            }
        }
        int packed = 0;
        for (int k = 0; k < touched; k++) {
            listed[cols[k]] = 0;
            packed = pack(cols[k], packed);
        }
        return packed;
    }

    /** Moves a sum to the packed row if it is not tiny. A branch would be mispredicted, so the sizes' bits decide. */
    private int pack(int col, int packed) {
        double sum = sums[col];
        sums[col] = 0;
        cols[packed] = col;
        entries[packed] = sum;
        return packed + (int) ((TINY_BITS - Double.doubleToRawLongBits(Math.abs(sum))) >>> 63);
    }

    /** Subtracts a multiple of this row from the reduced costs. */
    void subtractFrom(double[] reducedCosts, double multiple) {
        for (int k = 0; k < count; k++) reducedCosts[cols[k]] -= multiple * entries[k];
    }
}
