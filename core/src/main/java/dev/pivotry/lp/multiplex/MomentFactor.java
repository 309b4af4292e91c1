package dev.pivotry.lp.multiplex;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Scans;
import dev.pivotry.linalg.dense.Cholesky;
import dev.pivotry.run.Run;
import java.util.Arrays;

/**
 * The triangular factor of a moment matrix, M = U'U, which follows each change of M in O(order^2) operations. Frisch
 * borders his Gaussian tables (section 6) and compensates for freed variables (sections 9 and 11); plane rotations give
 * the same coefficients, at a cost that does not grow with the number freed.
 */
final class MomentFactor {
    /** A rotation by a smaller sine changes nothing that the refinement could notice. */
    private static final double NO_TURN = 1e-18;

    /** One less than the rows between two checkpoints. */
    private static final int PACE = 511;

    private final Kernels kernels;
    private final Scans scans;
    private final Run run;

    /** Row i is valid from entry i up to the order. Rows are allocated when first used. */
    private final double[][] u;

    private final double[] spare;
    private int order;
    private int width;

    MomentFactor(int capacity, Kernels kernels, Run run) {
        this.kernels = kernels;
        this.scans = kernels.scans();
        this.run = run;
        u = new double[capacity][0];
        spare = new double[capacity];
    }

    void clear() {
        order = 0;
    }

    /** Factors a moment matrix afresh. Returns false, and is left empty, if a pivot is below its floor. */
    boolean factor(int size, Block moments, double[] floors) {
        order = 0;
        widen(size);
        if (Cholesky.factor(kernels, size, moments) >= 0) return false;
        for (int i = 0; i < size; i++) {
            pace(i);
            kernels.read(moments, i, i, 1, size - i, row(i), i, size);
            if (!(u[i][i] > floors[i])) return false;
        }
        order = size;
        return true;
    }

    /** Solves U'w = x in place. */
    void forward(double[] x) {
        for (int i = 0; i < order; i++) {
            pace(i);
            if (x[i] == 0) continue;
            x[i] /= u[i][i];
            scans.addMultiple(order - i - 1, -x[i], u[i], i + 1, x, i + 1);
        }
    }

    /** Solves U z = x in place. */
    void backward(double[] x) {
        int end = order;
        while (end > 0 && x[end - 1] == 0) end--;
        for (int i = end - 1; i >= 0; i--) {
            pace(i);
            x[i] = (x[i] - scans.dot(end - i - 1, u[i], i + 1, x, i + 1)) / u[i][i];
        }
    }

    /** Borders M with a vector, given U'w = its moments with the others, and its distance from their span. */
    void append(double[] w, double distance) {
        widen(order + 1);
        for (int i = 0; i < order; i++) u[i][order] = w[i];
        row(order)[order] = distance;
        order++;
    }

    /** Strikes a row and its column from M. */
    void remove(int position) {
        double[] struck = u[position];
        order--;
        System.arraycopy(u, position + 1, u, position, order - position);
        u[order] = struck;
        for (int i = 0; i <= order; i++) {
            pace(i);
            int from = i == order ? position : Math.max(i, position);
            System.arraycopy(u[i], from + 1, u[i], from, order - from);
        }
        absorb(struck, position);
    }

    /** Adds x x' to M, and overwrites x. */
    void add(double[] x) {
        absorb(x, 0);
    }

    /** Takes x x' from M, given U'w = x and the root of 1 - w'w, which the caller knows without cancellation. */
    void subtract(double[] w, double root) {
        Arrays.fill(spare, 0, order, 0);
        double gathered = root;
        for (int i = order - 1; i >= 0; i--) {
            pace(i);
            if (Math.abs(w[i]) <= NO_TURN * gathered) continue;
            double radius = Math.sqrt(gathered * gathered + w[i] * w[i]);
            rotate(spare, u[i], i, order, gathered / radius, w[i] / radius);
            gathered = radius;
        }
    }

    private void absorb(double[] x, int first) {
        for (int i = first; i < order; i++) {
            pace(i);
            double pivot = u[i][i];
            if (Math.abs(x[i]) <= NO_TURN * pivot) continue;
            double radius = Math.sqrt(pivot * pivot + x[i] * x[i]);
            rotate(u[i], x, i, order, pivot / radius, x[i] / radius);
        }
    }

    /** Both arrays share one index, so the compiler turns this loop into vector code on every backend. */
    private static void rotate(double[] a, double[] b, int from, int to, double cosine, double sine) {
        for (int j = from; j < to; j++) {
            double first = a[j];
            double second = b[j];
            a[j] = cosine * first + sine * second;
            b[j] = cosine * second - sine * first;
        }
    }

    private double[] row(int i) {
        if (u[i].length < width) u[i] = new double[width];
        return u[i];
    }

    /** Makes room for an order. Rows grow in steps, since the zero set may stay far below its capacity. */
    private void widen(int size) {
        if (size <= width) return;
        width = (int) Math.min(u.length, size + size / 2L);
        for (int i = 0; i < order; i++) {
            pace(i);
            u[i] = Arrays.copyOf(u[i], width);
        }
    }

    private void pace(int i) {
        if ((i & PACE) == PACE) run.checkpoint();
    }
}
