package dev.pivotry.linalg.cholesky;

import java.util.Arrays;

/** Nodes by rising score. Among equal scores the one that was set last comes first. */
final class NodeHeap {
    private final int[] nodes;
    private final int[] place;
    private final double[] score;
    private final long[] age;
    private long clock;
    private int size;

    NodeHeap(int capacity) {
        nodes = new int[capacity];
        place = new int[capacity];
        score = new double[capacity];
        age = new long[capacity];
        Arrays.fill(place, -1);
    }

    boolean isEmpty() {
        return size == 0;
    }

    int first() {
        return nodes[0];
    }

    /** Adds a node, or changes its score. */
    void set(int node, double value) {
        score[node] = value;
        age[node] = clock++;
        settle(node, place[node] < 0 ? size++ : place[node]);
    }

    /** Removes a node if it is there. */
    void remove(int node) {
        int at = place[node];
        if (at < 0) return;
        place[node] = -1;
        if (at < --size) settle(nodes[size], at);
    }

    private boolean precedes(int a, int b) {
        return score[a] < score[b] || (score[a] == score[b] && age[a] > age[b]);
    }

    private void settle(int node, int hole) {
        int at = hole;
        while (at > 0 && precedes(node, nodes[(at - 1) / 2])) {
            put(nodes[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; at >= hole && child < size; child = 2 * at + 1) {
            if (child + 1 < size && precedes(nodes[child + 1], nodes[child])) child++;
            if (!precedes(nodes[child], node)) break;
            put(nodes[child], at);
            at = child;
        }
        put(node, at);
    }

    private void put(int node, int at) {
        nodes[at] = node;
        place[node] = at;
    }
}
