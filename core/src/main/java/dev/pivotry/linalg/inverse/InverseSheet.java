package dev.pivotry.linalg.inverse;

import dev.pivotry.linalg.paging.Sheet;

/**
 * The inverse of A, read from what the elimination left of R A. There the columns stand in the order of the pivot rows,
 * and lack their factor from R.
 */
final class InverseSheet implements Sheet {
    private final Sheet eliminated;
    private final int[] positions;
    private final double[] scales;
    private final double[] buffer;

    /** Takes, for each row of A, its position after the elimination and its scale. */
    InverseSheet(Sheet eliminated, int[] positions, double[] scales) {
        this.eliminated = eliminated;
        this.positions = positions;
        this.scales = scales;
        this.buffer = new double[eliminated.batch() * positions.length];
    }

    @Override
    public int rows() {
        return positions.length;
    }

    @Override
    public int cols() {
        return positions.length;
    }

    @Override
    public int batch() {
        return eliminated.batch();
    }

    @Override
    public void read(int row, int col, int rows, int cols, double[] to, int at, int stride) {
        int n = positions.length;
        int batch = batch();
        for (int i = 0; i < rows; i++) {
            if (i % batch == 0) eliminated.read(row + i, 0, Math.min(batch, rows - i), n, buffer, 0, n);
            gather(i % batch * n, col, cols, to, at + i * stride - col);
        }
    }

    private void gather(int from, int col, int cols, double[] to, int at) {
        // Adding zero turns -0 into 0.
        for (int j = col; j < col + cols; j++) to[at + j] = buffer[from + positions[j]] * scales[j] + 0.0;
    }
}
