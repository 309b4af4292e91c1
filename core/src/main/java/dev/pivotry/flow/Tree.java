package dev.pivotry.flow;

import dev.pivotry.run.Run;
import java.util.List;

/**
 * A spanning tree of the nodes and an added root, with its flows and potentials. Each node holds the arc to its parent.
 * The nodes are threaded in preorder, in a ring, so that a subtree is the run from a node to its {@code last}.
 */
final class Tree {
    /** Stands for the artificial arc between a node and the root. */
    static final int ARTIFICIAL = -1;

    final int root;
    final int[] parent;
    final int[] arc;

    /** How much more a node can send to its parent. */
    final long[] up;

    /** How much more its parent can send to it. */
    final long[] down;

    /** Only differences mean anything, so these may wrap round. */
    final long[] potential;

    final int[] size;
    final int[] next;

    /** The network's number for each node. */
    final int[] origin;

    private final int[] previous;
    private final int[] last;

    /** Hangs each node from the root, by an artificial arc that takes its supply or brings its demand. */
    Tree(int nodes, long[] supplies) {
        root = nodes;
        parent = new int[nodes + 1];
        arc = new int[nodes + 1];
        up = new long[nodes + 1];
        down = new long[nodes + 1];
        potential = new long[nodes + 1];
        size = new int[nodes + 1];
        next = new int[nodes + 1];
        previous = new int[nodes + 1];
        last = new int[nodes + 1];
        origin = new int[nodes + 1];
        for (int node = 0; node <= nodes; node++) {
            parent[node] = root;
            arc[node] = ARTIFICIAL;
            up[node] = supplies[node] < 0 ? -supplies[node] : Amounts.UNLIMITED - supplies[node];
            down[node] = Amounts.UNLIMITED - up[node];
            size[node] = 1;
            last[node] = node;
            origin[node] = node;
            link(node, node == root ? 0 : node + 1);
        }
        parent[root] = -1;
        size[root] = nodes + 1;
        last[root] = previous[root];
    }

    private void link(int first, int second) {
        next[first] = second;
        previous[second] = first;
    }

    /** Returns the demand that a node's artificial arc brings, if it has one. */
    long unmet(int node) {
        return arc[node] == ARTIFICIAL && up[node] < Amounts.ENDLESS ? up[node] : 0;
    }

    /** Hangs a leaf of the root from another node by an empty arc, which it must leave. Call {@link #thread} after. */
    void hang(int node, int above, int slot, long room) {
        parent[node] = above;
        arc[node] = slot;
        up[node] = room;
        down[node] = 0;
    }

    /** Makes the thread and the sizes from the parents, given an order that has every node after its parent. */
    void thread(int[] order, Run run) {
        link(root, root);
        for (int node : order) {
            Polls.at(node, run);
            link(node, next[parent[node]]);
            link(parent[node], node);
        }
        size[root] = 1;
        last[root] = root;
        for (int node = previous[root]; node != root; node = previous[node]) {
            Polls.at(node, run);
            if (size[parent[node]] == 1) last[parent[node]] = last[node];
            size[parent[node]] += size[node];
        }
    }

    /**
     * Cuts off the subtree of {@code stem[top]}, makes {@code stem[0]} its top, and hangs that from a node outside. The
     * stem lists a path upwards. The sizes outside the subtree, and the new arc, are left to the caller.
     */
    void move(int[] stem, int top, int above) {
        int head = stem[top];
        int before = previous[head];
        int oldEnd = last[head];
        link(before, next[oldEnd]);
        replaceLast(parent[head], oldEnd, before);
        int end = rethread(stem, top);
        link(end, next[above]);
        link(above, stem[0]);
        replaceLast(above, above, end);
        int moved = size[head];
        for (int k = top; k > 0; k--) {
            int node = stem[k];
            int child = stem[k - 1];
            parent[node] = child;
            arc[node] = arc[child];
            up[node] = down[child];
            down[node] = up[child];
            size[node] = moved - size[child];
            last[node] = end;
        }
        parent[stem[0]] = above;
        size[stem[0]] = moved;
        last[stem[0]] = end;
    }

    private void replaceLast(int from, int old, int now) {
        for (int node = from; node >= 0 && last[node] == old; node = parent[node]) last[node] = now;
    }

    /** Threads each node of the stem, with what hangs from it beside the stem, after its child. Returns the end. */
    private int rethread(int[] stem, int top) {
        int childLast = last[stem[0]];
        int beforeChild = previous[stem[0]];
        int afterChild = next[childLast];
        int end = childLast;
        for (int k = 1; k <= top; k++) {
            int node = stem[k];
            int beforeNode = previous[node];
            link(end, node);
            end = beforeChild;
            if (last[node] != childLast) {
                link(end, afterChild);
                childLast = last[node];
                afterChild = next[childLast];
                end = childLast;
            }
            beforeChild = beforeNode;
        }
        return end;
    }

    /** Raises a subtree's potentials, or lowers all others if they are fewer. Returns the number that changed. */
    int raise(int top, long amount) {
        int inside = size[top];
        int outside = root + 1 - inside;
        if (inside <= outside) add(top, last[top], inside, amount);
        else add(next[last[top]], previous[top], outside, -amount);
        return Math.min(inside, outside);
    }

    /** Walks a run from both ends, since each step waits for memory and two can wait together. */
    private void add(int first, int end, int count, long amount) {
        int front = first;
        int back = end;
        for (int k = count >> 1; k > 0; k--) {
            potential[front] += amount;
            potential[back] += amount;
            front = next[front];
            back = previous[back];
        }
        if ((count & 1) != 0) potential[front] += amount;
    }

    /** Numbers the nodes along the thread, so that a subtree lies together in memory. Returns the new numbers. */
    int[] renumber() {
        int[] numbers = new int[root + 1];
        int node = root;
        for (int k = 0; k <= root; k++) {
            node = next[node];
            numbers[node] = k;
        }
        for (int k = 0; k <= root; k++) {
            if (k != root) parent[k] = numbers[parent[k]];
            last[k] = numbers[last[k]];
            link(k, k == root ? 0 : k + 1);
        }
        for (int[] values : List.of(parent, last, arc, size, origin)) {
            int[] old = values.clone();
            for (int k = 0; k < root; k++) values[numbers[k]] = old[k];
        }
        for (long[] values : List.of(up, down, potential)) {
            long[] old = values.clone();
            for (int k = 0; k < root; k++) values[numbers[k]] = old[k];
        }
        return numbers;
    }
}
