package dev.pivotry.linalg.cholesky;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import java.util.Arrays;

/**
 * The left-looking supernodal factorisation K = V'SV. Each supernode is a dense {@link Panel}. It takes its rows of K,
 * then the updates of the earlier supernodes that reach it, and is factored; large steps run on the dense kernels.
 * Rows, columns and vectors are all numbered by the steps of the elimination.
 */
public final class SparseCholesky implements AutoCloseable {
    /** Supplies the matrix. */
    public interface Rows {
        /** Adds each entry (row, col) on and above the diagonal to {@code panel[offset + place[col]]}. */
        void add(int row, int[] place, double[] panel, int offset);
    }

    /** An update goes to the kernels from this many rows and terms on; below that, the copies cost more. */
    private static final int BLOCKED = 12;

    private static final int BLOCKED_WORK = 30_000;

    /** What it costs to scatter an entry of an update, and to spread one of a source, in the kernels' multiply-adds. */
    private static final int SCATTER = 20;

    private static final int SPREAD = 25;

    /** The spread rows that one product takes. */
    private static final int BAND = 240;

    private static final int PACE = 1 << 16;

    private final Supernodes nodes;
    private final int positives;
    private final Kernels kernels;
    private final Runnable checkpoint;
    private final Panel panel;
    private final double[][] values;
    private final double[] sizes;
    private final int[] place;

    /** The supernodes that wait to update each one, as linked lists, and how far each has come in its columns. */
    private final int[] waiting;

    private final int[] nextWaiting;
    private final int[] reached;

    /** The supernodes whose updates wait for the panel to reach the kernels. */
    private final int[] deferred;

    private final int[] targets;
    private final double[] line;
    private final double[] factors;
    private final Block source;
    private final Block product;
    private long work;

    /**
     * Lays out the factor.
     *
     * @param positives the nodes below this have positive pivots, the others negative ones
     * @param checkpoint runs every millisecond or so, and may end the work by throwing
     */
    public SparseCholesky(Ordering ordering, int positives, Kernels kernels, Runnable checkpoint) {
        this.positives = positives;
        this.kernels = kernels;
        this.checkpoint = checkpoint;
        nodes = new Supernodes(ordering, positives, checkpoint);
        panel = new Panel(kernels);
        values = new double[nodes.count][];
        int widest = 1;
        int longest = 1;
        for (int s = 0; s < nodes.count; s++) {
            values[s] = new double[nodes.width(s) * nodes.columns[s].length];
            widest = Math.max(widest, nodes.width(s));
            longest = Math.max(longest, nodes.columns[s].length);
            pace(values[s].length);
        }
        sizes = new double[nodes.order.length];
        factors = new double[widest];
        place = new int[nodes.order.length];
        waiting = new int[nodes.count];
        nextWaiting = new int[nodes.count];
        reached = new int[nodes.count];
        deferred = new int[nodes.count];
        targets = new int[longest];
        line = new double[longest];
        source = kernels.allocate(widest, longest);
        product = kernels.allocate(Math.max(widest, Math.min(BAND, place.length)), longest);
    }

    /** Returns the step at which each node is eliminated. */
    public int[] steps() {
        return Ordering.inverse(nodes.order);
    }

    private double sign(int s) {
        return nodes.order[nodes.first[s]] < positives ? 1 : -1;
    }

    private void pace(long amount) {
        work += amount + 32;
        if (work < PACE) return;
        work = 0;
        checkpoint.run();
    }

    /** Factors a matrix whose pattern lies within the ordering's graph. */
    public void factor(Rows matrix) {
        factor(matrix, 0, 0);
    }

    /** Factors with the treatment of pivots that {@link Panel#begin} describes. */
    public void factor(Rows matrix, double negligible, double added) {
        Arrays.fill(waiting, -1);
        panel.begin(negligible, added);
        for (int s = 0; s < nodes.count; s++) {
            int width = nodes.width(s);
            int length = nodes.columns[s].length;
            double[] own = values[s];
            load(s, matrix);
            int count = 0;
            for (int from = waiting[s], next; from >= 0; from = next) {
                next = nextWaiting[from];
                int rows = rowsIn(s, from);
                if (isWorthSpreading(s, from, rows)) deferred[count++] = from;
                else update(s, from, rows);
            }
            if (width <= Kernels.LEAF && count == 0) {
                panel.factor(width, length, own, sizes, nodes.first[s]);
            } else {
                kernels.write(source, 0, 0, width, length, own, 0, length);
                spread(s, count, 1);
                spread(s, count, -1);
                panel.factor(width, length, source, sizes, nodes.first[s]);
                kernels.read(source, 0, 0, width, length, own, 0, length);
            }
            pace((long) width * width * length);
            passOn(s, width);
        }
    }

    /** Returns, rising, the steps of the last factorisation whose pivots were too small or had the wrong sign. */
    public int[] weakPivots() {
        return panel.weakRows();
    }

    /** Fills a panel with its rows of the matrix, times its sign. */
    private void load(int s, Rows rows) {
        int[] columns = nodes.columns[s];
        double[] own = values[s];
        Arrays.fill(own, 0);
        for (int k = 0; k < columns.length; k++) place[columns[k]] = k;
        for (int i = 0; i < nodes.width(s); i++) {
            rows.add(columns[i], place, own, i * columns.length);
            sizes[columns[i]] = Math.abs(own[i * columns.length + i]);
            pace(8L * columns.length);
        }
        if (sign(s) > 0) return;
        for (int k = 0; k < own.length; k++) own[k] = -own[k];
    }

    private void passOn(int s, int position) {
        reached[s] = position;
        if (position == nodes.columns[s].length) return;
        int target = nodes.owner[nodes.columns[s][position]];
        nextWaiting[s] = waiting[target];
        waiting[target] = s;
    }

    /** Returns how many of a panel's rows an earlier supernode updates. */
    private int rowsIn(int s, int from) {
        int[] columns = nodes.columns[from];
        int end = reached[from];
        while (end < columns.length && columns[end] < nodes.first[s + 1]) end++;
        return end - reached[from];
    }

    /** Returns whether an update covers so much of a panel that multiplying zeros costs less than scattering it. */
    private boolean isWorthSpreading(int s, int from, int rows) {
        int width = nodes.width(s);
        if (width < BLOCKED) return false;
        int depth = nodes.width(from);
        double length = nodes.columns[s].length;
        double entries = rows * (nodes.columns[from].length - reached[from] - 0.5 * rows);
        double scattered = entries * (SCATTER + (depth < BLOCKED || rows < BLOCKED ? 3 : 1.2) * depth);
        return depth * (width * (length - 0.5 * width) + SPREAD * length) < scattered;
    }

    /** Lays the rows of the deferred supernodes of one sign out over a panel's columns, and applies them in bands. */
    private void spread(int s, int count, double sign) {
        int width = nodes.width(s);
        int length = nodes.columns[s].length;
        int filled = 0;
        for (int d = 0; d < count; d++) {
            int from = deferred[d];
            if (sign(from) != sign) continue;
            int[] columns = nodes.columns[from];
            int begin = reached[from];
            int span = columns.length - begin;
            int rows = rowsIn(s, from);
            for (int k = 0; k < span; k++) targets[k] = place[columns[begin + k]];
            Arrays.fill(line, 0, length, 0);
            double[] v = values[from];
            for (int at = begin; at < v.length; at += columns.length) {
                for (int k = 0; k < rows; k++) sizes[columns[begin + k]] += v[at + k] * v[at + k];
                if (span == length) {
                    kernels.write(product, filled++, 0, 1, length, v, at, length);
                } else {
                    for (int k = 0; k < span; k++) line[targets[k]] = v[at + k];
                    kernels.write(product, filled++, 0, 1, length, line, 0, length);
                }
                if (filled < BAND) continue;
                panel.addProduct(width, length, filled, -sign(s) * sign, product, source);
                filled = 0;
            }
            pace((long) nodes.width(from) * length);
            passOn(from, begin + rows);
        }
        if (filled > 0) panel.addProduct(width, length, filled, -sign(s) * sign, product, source);
    }

    private void update(int s, int from, int rows) {
        int[] columns = nodes.columns[from];
        double[] v = values[from];
        int begin = reached[from];
        int span = columns.length - begin;
        int depth = nodes.width(from);
        for (int k = 0; k < span; k++) targets[k] = place[columns[begin + k]];
        double sign = -sign(s) * sign(from);
        boolean blocked = rows >= BLOCKED && depth >= BLOCKED && (long) rows * depth * span >= BLOCKED_WORK;
        if (blocked) {
            kernels.write(source, 0, 0, depth, span, v, begin, columns.length);
            kernels.clear(product, 0, 0, rows, span);
            panel.addProduct(rows, span, depth, sign, source, product);
        }
        for (int i = 0; i < rows; i++) {
            if (blocked) {
                kernels.read(product, i, i, 1, span - i, line, i, span);
                scatter(s, i, span, 1, line, 0);
            } else if (depth == 1) {
                scatter(s, i, span, sign * v[begin + i], v, begin);
            } else {
                for (int p = 0; p < depth; p++) factors[p] = v[p * columns.length + begin + i];
                Arrays.fill(line, i, span, 0);
                panel.combine(span - i, depth, factors, v, begin + i, columns.length, line, i);
                scatter(s, i, span, sign, line, 0);
            }
        }
        pace((long) rows * depth * span);
        passOn(from, begin + rows);
    }

    /** Adds a multiple of row i of an update to its place in a panel. */
    private void scatter(int s, int i, int span, double factor, double[] update, int at) {
        double[] own = values[s];
        int offset = targets[i] * nodes.columns[s].length;
        sizes[nodes.first[s] + targets[i]] += Math.abs(factor * update[at + i]);
        if (span - i >= Panel.SHORT && targets[span - 1] - targets[i] == span - 1 - i) {
            kernels.scans().addMultiple(span - i, factor, update, at + i, own, offset + targets[i]);
            return;
        }
        for (int k = i; k < span; k++) own[offset + targets[k]] += factor * update[at + k];
    }

    /** Solves K x = b in place. */
    public void solve(double[] x) {
        for (int s = 0; s < nodes.count; s++) forward(s, x);
        for (int s = nodes.count - 1; s >= 0; s--) backward(s, x);
    }

    private void forward(int s, double[] x) {
        int[] columns = nodes.columns[s];
        double[] v = values[s];
        int width = nodes.width(s);
        pace(v.length);
        if (width == 1) {
            double value = x[columns[0]] / v[0];
            x[columns[0]] = sign(s) * value;
            for (int k = 1; k < columns.length; k++) x[columns[k]] -= value * v[k];
            return;
        }
        for (int k = 0; k < columns.length; k++) line[k] = x[columns[k]];
        panel.forward(width, columns.length, v, line, 0);
        double sign = sign(s);
        for (int k = 0; k < width; k++) x[columns[k]] = sign * line[k];
        for (int k = width; k < columns.length; k++) x[columns[k]] = line[k];
    }

    private void backward(int s, double[] x) {
        int[] columns = nodes.columns[s];
        double[] v = values[s];
        int width = nodes.width(s);
        pace(v.length);
        if (width == 1) {
            double sum = x[columns[0]];
            for (int k = 1; k < columns.length; k++) sum -= v[k] * x[columns[k]];
            x[columns[0]] = sum / v[0];
            return;
        }
        for (int k = 0; k < columns.length; k++) line[k] = x[columns[k]];
        panel.backward(width, columns.length, v, line, 0);
        System.arraycopy(line, 0, x, columns[0], width);
    }

    @Override
    public void close() {
        kernels.release(source);
        kernels.release(product);
    }
}
