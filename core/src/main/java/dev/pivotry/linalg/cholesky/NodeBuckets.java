package dev.pivotry.linalg.cholesky;

/** Nodes by a rising whole score within known limits. Among equal scores the one that was set last comes first. */
final class NodeBuckets {
    private static final int NONE = -1;

    private final int lowest;
    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private final int[] bucket;

    /** No bucket before this has a node. */
    private int least;

    private int size;

    NodeBuckets(int nodes, int lowest, int highest) {
        this.lowest = lowest;
        head = MinimumDegree.none(highest - lowest + 1);
        next = new int[nodes];
        previous = new int[nodes];
        bucket = MinimumDegree.none(nodes);
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Removes and returns the first node. */
    int take() {
        while (head[least] == NONE) least++;
        int node = head[least];
        remove(node);
        return node;
    }

    /** Adds a node, or changes its score. */
    void set(int node, int score) {
        if (bucket[node] != NONE) remove(node);
        int at = score - lowest;
        least = size++ == 0 ? at : Math.min(least, at);
        bucket[node] = at;
        previous[node] = NONE;
        next[node] = head[at];
        if (head[at] != NONE) previous[head[at]] = node;
        head[at] = node;
    }

    private void remove(int node) {
        if (previous[node] == NONE) head[bucket[node]] = next[node];
        else next[previous[node]] = next[node];
        if (next[node] != NONE) previous[next[node]] = previous[node];
        bucket[node] = NONE;
        size--;
    }

    void clear() {
        while (size > 0) take();
    }
}
