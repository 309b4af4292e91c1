package dev.pivotry.lp.multiplex;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import java.util.Arrays;

/** Forms the moment matrix (4.4) of some rows over some columns. */
final class Moments {
    private Moments() {}

    /** Returns a new block with the moments on and above its diagonal. */
    static Block of(Boundaries vectors, int[] rows, int[] cols, Kernels kernels) {
        int order = rows.length;
        Block moments = kernels.allocate(order, order);
        double[] line = new double[Math.max(order, cols.length)];
        if (vectors.isDense()) {
            Block transposed = kernels.allocate(cols.length, order);
            double[] row = new double[vectors.n];
            for (int i = 0; i < order; i++) {
                Arrays.fill(row, 0);
                vectors.add(rows[i], 1, row);
                for (int j = 0; j < cols.length; j++) line[j] = row[cols[j]];
                kernels.write(transposed, 0, i, cols.length, 1, line, 0, 1);
            }
            kernels.symmetricUpdate(order, cols.length, 1, transposed, transposed, moments);
            kernels.release(transposed);
            return moments;
        }
        double[] mask = new double[vectors.n];
        for (int col : cols) mask[col] = 1;
        double[] row = new double[vectors.n];
        for (int i = 0; i < order; i++) {
            Arrays.fill(row, 0);
            vectors.add(rows[i], 1, row);
            vectors.scans.scale(vectors.n, row, 1, mask, row);
            for (int s = i; s < order; s++) line[s] = vectors.dot(rows[s], row);
            kernels.write(moments, i, i, 1, order - i, line, i, order);
        }
        return moments;
    }
}
