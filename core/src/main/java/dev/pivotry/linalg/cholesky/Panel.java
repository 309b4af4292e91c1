package dev.pivotry.linalg.cholesky;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Scans;
import dev.pivotry.kernel.Triangle;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Cholesky on the first rows of a positive semidefinite matrix, and solves with them. A panel has {@code width} rows of
 * {@code length} entries, and only those on and above the diagonal count.
 *
 * <p>It never fails. A pivot that has cancelled to rounding error belongs to a row that depends on earlier ones, and
 * gives way to a larger one, which all but removes that row's unknown.
 */
public final class Panel {
    /** A pivot below this share of the terms that made it is rounding error. */
    private static final double NOISE = 1e-15;

    /** The share of those terms that takes its place. */
    private static final double STAND_IN = 1e-6;

    /** A pivot that is negative by this share shows that the rest of its row is spoilt too. */
    private static final double SPOILT = 1e-10;

    /** Shorter rows are not worth a call to a vector kernel. */
    static final int SHORT = 12;

    /** The rows that a forward solve applies in one pass over x. */
    private static final int SWEEP = 6;

    /** The rows whose pivots gave way. */
    private final BitSet weak = new BitSet();

    private double least = NOISE;
    private double shift;

    private final Kernels kernels;
    private final Scans scans;
    private final double[] leaf = new double[Kernels.LEAF * Kernels.LEAF];
    private final double[] factors = new double[Kernels.LEAF];

    /** Prepares to work on these kernels. */
    public Panel(Kernels kernels) {
        this.kernels = kernels;
        scans = kernels.scans();
    }

    /**
     * Begins a factorisation. Both numbers are shares of the terms that make a pivot.
     *
     * @param negligible if positive, a row whose pivot is no larger is removed altogether
     * @param added what each pivot gets, which keeps rounding from making the matrix indefinite
     */
    public void begin(double negligible, double added) {
        weak.clear();
        least = Math.max(NOISE, negligible);
        shift = added;
    }

    /** Returns the rows, counted as in {@code sizes}, whose pivots have given way since {@link #begin}. */
    public int[] weakRows() {
        return weak.stream().toArray();
    }

    /**
     * Factors a panel that the kernels hold.
     *
     * @param sizes from {@code at} on, the size of the terms that were summed to each diagonal entry
     */
    public void factor(int width, int length, Block a, double[] sizes, int at) {
        if (width <= Kernels.LEAF) {
            kernels.read(a, 0, 0, width, width, leaf, 0, width);
            factor(width, width, leaf, sizes, at);
            kernels.write(a, 0, 0, width, width, leaf, 0, width);
            if (length > width) kernels.solve(width, length - width, Triangle.UPPER_TRANSPOSED, a, a.at(0, width));
            return;
        }
        int top = (width / 2 + Kernels.LEAF - 1) / Kernels.LEAF * Kernels.LEAF;
        factor(top, length, a, sizes, at);
        addProduct(width - top, length - top, top, -1, a.at(0, top), a.at(top, top));
        factor(width - top, length - top, a.at(top, top), sizes, at + top);
    }

    /** Adds to a panel its part of sign V'V, where V has {@code depth} rows. */
    void addProduct(int width, int length, int depth, double sign, Block v, Block panel) {
        kernels.symmetricUpdate(width, depth, sign, v, v, panel);
        if (length == width) return;
        kernels.multiplyAdd(
                width,
                length - width,
                depth,
                sign,
                v,
                Layout.TRANSPOSED,
                v.at(0, width),
                Layout.PLAIN,
                panel.at(0, width));
    }

    /** Factors a panel on the host, of no more than {@link Kernels#LEAF} rows. */
    void factor(int width, int length, double[] a, double[] sizes, int at) {
        for (int i = 0; i < width; i++) {
            int diagonal = i * length + i;
            for (int p = 0; p < i; p++) factors[p] = -a[p * length + i];
            combine(length - i, i, factors, a, i, length, a, diagonal);
            double size = sizes[at + i];
            a[diagonal] += shift * size;
            if (!(a[diagonal] > least * size)) {
                weak.set(at + i);
                boolean spoilt = least > NOISE || !(a[diagonal] > -SPOILT * size);
                if (spoilt) Arrays.fill(a, diagonal, (i + 1) * length, 0);
                a[diagonal] = size > 0 ? (spoilt ? 1 / NOISE : STAND_IN) * size : 1;
            }
            double root = Math.sqrt(a[diagonal]);
            double inverse = 1 / root;
            a[diagonal] = root;
            for (int j = diagonal + 1, end = (i + 1) * length; j < end; j++) a[j] *= inverse;
        }
    }

    /** As {@link Scans#combine}, but for the rounding of short rows. */
    void combine(int n, int k, double[] weights, double[] rows, int at, int stride, double[] y, int yAt) {
        if (k == 0) return;
        if (n >= SHORT) {
            scans.combine(n, k, weights, rows, at, stride, y, yAt);
            return;
        }
        for (int j = 0; j < n; j++) {
            double sum = y[yAt + j];
            for (int p = 0; p < k; p++) sum += weights[p] * rows[at + p * stride + j];
            y[yAt + j] = sum;
        }
    }

    /** Solves with the transpose of a factored panel, and takes the result's share out of the rest of x. */
    public void forward(int width, int length, double[] v, double[] x, int at) {
        for (int top = 0; top < width; top += SWEEP) {
            int bottom = Math.min(width, top + SWEEP);
            for (int i = top; i < bottom; i++) {
                double value = x[at + i] / v[i * length + i];
                x[at + i] = value;
                factors[i - top] = -value;
                for (int j = i + 1; j < bottom; j++) x[at + j] -= value * v[i * length + j];
            }
            combine(length - bottom, bottom - top, factors, v, top * length + bottom, length, x, at + bottom);
        }
    }

    /** Solves with a factored panel for the first entries of x, given the rest. */
    public void backward(int width, int length, double[] v, double[] x, int at) {
        for (int i = width - 1; i >= 0; i--) {
            int diagonal = i * length + i;
            int rest = length - i - 1;
            double sum = 0;
            if (rest >= 2 * SHORT) {
                sum = scans.dot(rest, v, diagonal + 1, x, at + i + 1);
            } else {
                for (int j = 1; j <= rest; j++) {
                    sum += v[diagonal + j] * x[at + i + j];
                }
            }
            x[at + i] = (x[at + i] - sum) / v[diagonal];
        }
    }
}
