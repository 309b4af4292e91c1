package dev.pivotry.linalg.cholesky;

import java.util.Arrays;

/** The factor's pattern: runs of rows that have one sign and are stored with one list of columns. */
final class Supernodes {
    /** Wider supernodes are cut, since each stores its square in full. */
    private static final int WIDEST = 480;

    final int count;

    /** The node at each step. */
    final int[] order;

    /** The first step of each supernode, and last the number of steps. */
    final int[] first;

    /** The supernode of each step. */
    final int[] owner;

    /** The columns of each supernode, rising; its own steps come first. */
    final int[][] columns;

    /** Groups the steps of an ordering. The nodes below {@code positives} have positive pivots. */
    Supernodes(Ordering ordering, int positives, Runnable checkpoint) {
        int n = ordering.order.length;
        order = new int[n];
        owner = new int[n];
        int[] starts = new int[n + 1];
        int made = 0;
        for (int end = n, placed = n; end > 0; end = placed) {
            int begin = groupStart(ordering, end);
            for (int side = 0; side < 2; side++) {
                int top = placed;
                for (int k = end - 1; k >= begin; k--) {
                    if ((ordering.order[k] < positives) == (side == 0)) order[--placed] = ordering.order[k];
                }
                for (int part = (top - placed + WIDEST - 1) / WIDEST - 1; part >= 0; part--) {
                    starts[n - ++made] = placed + part * WIDEST;
                }
            }
        }
        starts[n] = n;
        count = made;
        first = Arrays.copyOfRange(starts, n - made, n + 1);
        for (int s = 0; s < count; s++) Arrays.fill(owner, first[s], first[s + 1], s);
        columns = new int[count][];
        findColumns(ordering.graph, checkpoint);
    }

    /** Goes down from a step for as long as the zeros that would be stored stay few. */
    private static int groupStart(Ordering ordering, int end) {
        int begin = end - 1;
        long zeros = 0;
        long stored = ordering.lengths[begin];
        while (begin > 0 && ordering.parent[begin - 1] >= begin && ordering.parent[begin - 1] < end) {
            // A chain of rows with one pattern joins as a whole or not at all.
            int next = begin - 1;
            while (next > 0
                    && ordering.parent[next - 1] == next
                    && ordering.lengths[next - 1] == ordering.lengths[next] + 1) {
                next--;
            }
            for (int k = next; k < begin; k++) {
                int length = ordering.lengths[end - 1] + end - 1 - k;
                stored += length;
                zeros += length - ordering.lengths[k];
            }
            int width = end - next;
            if (zeros > stored * (width <= 8 ? 0.3 : width <= 48 ? 0.15 : 0.04)) break;
            begin = next;
        }
        return begin;
    }

    private void findColumns(Graph graph, Runnable checkpoint) {
        int[] step = Ordering.inverse(order);
        int[] seen = MinimumDegree.none(order.length);
        int[] firstChild = MinimumDegree.none(count);
        int[] sibling = new int[count];
        int[] found = new int[order.length];
        for (int s = 0; s < count; s++) {
            if (s % 16 == 0 || width(s) > 16) checkpoint.run();
            int size = 0;
            for (int k = first[s]; k < first[s + 1]; k++) {
                found[size++] = k;
                seen[k] = s;
            }
            for (int k = first[s]; k < first[s + 1]; k++) {
                for (int node : graph.neighbours()[order[k]]) size = offer(step[node], s, seen, found, size);
            }
            for (int child = firstChild[s]; child >= 0; child = sibling[child]) {
                for (int col : columns[child]) size = offer(col, s, seen, found, size);
            }
            Arrays.sort(found, width(s), size);
            columns[s] = Arrays.copyOf(found, size);
            if (size == width(s)) continue;
            int parent = owner[found[width(s)]];
            sibling[s] = firstChild[parent];
            firstChild[parent] = s;
        }
    }

    private int offer(int col, int s, int[] seen, int[] found, int size) {
        if (col < first[s] || seen[col] == s) return size;
        seen[col] = s;
        found[size] = col;
        return size + 1;
    }

    int width(int s) {
        return first[s + 1] - first[s];
    }
}
