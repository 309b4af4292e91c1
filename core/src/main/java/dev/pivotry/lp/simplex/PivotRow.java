package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.SparseVector;

/** The product rho'[A I] on the nonbasic variables, packed; fixed logicals, which never enter, are left out. */
final class PivotRow {
    final int[] cols;
    final double[] entries;
    int count;

    /** The entries that all products so far have touched. */
    long work;

    private final Vertex vertex;
    private final RowMatrix matrix;
    private final double[] sums;

    /** A bit for each column that a sparse product has touched. */
    private final long[] marks;

    PivotRow(Vertex vertex) {
        this.vertex = vertex;
        matrix = vertex.byRows;
        cols = new int[vertex.lp.variables + 1];
        entries = new double[vertex.lp.variables + 1];
        sums = new double[vertex.lp.columns];
        marks = new long[(vertex.lp.columns + 63) >> 6];
    }

    void compute(SparseVector rho) {
        int terms = 0;
        for (int k = 0; k < rho.count; k++) terms += matrix.nonbasicEnd[rho.indices[k]] - matrix.start[rho.indices[k]];
        int packed = terms > matrix.size / 2 ? sumAndScan(rho) : sumAndMark(rho);
        byte[] move = vertex.move;
        for (int k = 0; k < rho.count; k++) {
            int col = sums.length + rho.indices[k];
            cols[packed] = col;
            entries[packed] = rho.values[rho.indices[k]];
            packed += (move[col] | -move[col]) >>> 31;
        }
        count = packed;
        work += terms + 4L * packed;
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
        for (int member = 0, size = matrix.size; member < size; member++) packed = pack(member, packed);
        return packed;
    }

    private int sumAndMark(SparseVector rho) {
        int[] index = matrix.index;
        double[] value = matrix.value;
        double[] sums = this.sums;
        for (int k = 0; k < rho.count; k++) {
            int row = rho.indices[k];
            double multiple = rho.values[row];
            for (int e = matrix.start[row], end = matrix.nonbasicEnd[row]; e < end; e++) {
                int member = index[e];
                sums[member] += multiple * value[e];
                marks[member >> 6] |= 1L << member;
            }
        }
        int packed = 0;
        for (int word = 0; word < (matrix.size + 63) >> 6; word++) {
            if (marks[word] == 0) continue;
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                packed = pack((word << 6) + Long.numberOfTrailingZeros(bits), packed);
            }
            marks[word] = 0;
        }
        return packed;
    }

    /** Moves a sum to the packed row if it is not tiny. */
    private int pack(int member, int packed) {
        double sum = sums[member];
        sums[member] = 0;
        cols[packed] = matrix.members[member];
        entries[packed] = sum;
        return packed + SparseVector.counts(sum);
    }

    /** Subtracts a multiple of this row from the reduced costs. */
    void subtractFrom(double[] reducedCosts, double multiple) {
        for (int k = 0; k < count; k++) reducedCosts[cols[k]] -= multiple * entries[k];
    }
}
