package dev.pivotry.kernel.cpu;

import dev.pivotry.kernel.Layout;
import java.util.Arrays;

/** A block of B, packed for the micro-kernel: one array for each tile's width of columns. The arrays are reused. */
final class Panels {
    private final Loops loops;
    private double[][] panels = new double[0][];

    Panels(Loops loops) {
        this.loops = loops;
    }

    double[] get(int panel) {
        return panels[panel];
    }

    /** Packs sign times the k x n block of B at (row, col), as its layout reads it. */
    void pack(int k, int n, double sign, HostBlock b, Layout layout, int row, int col) {
        int width = loops.tileCols();
        int whole = n / width;
        reserve(Tiling.parts(n, width), k * width);
        double[] data = b.data();
        if (layout == Layout.TRANSPOSED) {
            for (int j = 0; j < n; j++) {
                int from = b.index(col + j, row);
                double[] panel = panels[j / width];
                for (int p = 0, to = j % width; p < k; p++, to += width) panel[to] = sign * data[from + p];
            }
            return;
        }
        for (int p = 0; p < k; p++) {
            int from = b.index(row + p, col);
            loops.packRow(whole, sign, data, from, panels, p);
            for (int j = whole * width; j < n; j++) panels[whole][(p - whole) * width + j] = sign * data[from + j];
        }
    }

    /** Shallow chunks have many panels and deep ones few, so each array grows on its own. */
    private void reserve(int count, int length) {
        if (panels.length < count) panels = Arrays.copyOf(panels, count);
        for (int t = 0; t < count; t++) {
            if (panels[t] == null || panels[t].length < length) panels[t] = new double[Tiling.roundUp(length, 64)];
        }
    }
}
