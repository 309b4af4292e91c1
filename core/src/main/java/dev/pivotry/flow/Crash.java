package dev.pivotry.flow;

import dev.pivotry.run.Run;
import java.util.Arrays;

/** Makes a first tree in which a node with neither supply nor demand hangs on its cheapest path to a demand. */
final class Crash {
    private final Arcs arcs;
    private final Tree tree;
    private final long[] distance;
    private final int[] heap;

    /** A node's place in the heap, from 1; 0 before it enters. */
    private final int[] place;

    private int heaped;

    private Crash(Arcs arcs, Tree tree) {
        this.arcs = arcs;
        this.tree = tree;
        distance = new long[tree.root];
        heap = new int[tree.root + 1];
        place = new int[tree.root];
    }

    /** Rehangs the nodes of a tree in which all hang from the root. */
    static void grow(Arcs arcs, Tree tree, long[] supplies, Run run) {
        int passing = 0;
        for (int node = 0; node < tree.root; node++) {
            if (supplies[node] == 0) passing++;
        }
        if (passing > 0) new Crash(arcs, tree).grow(supplies, run);
    }

    /** Dijkstra's method, backwards. With negative costs the paths are not the cheapest, which does no harm. */
    private void grow(long[] supplies, Run run) {
        int nodes = tree.root;
        int[] firstInto = new int[nodes];
        int[] nextInto = new int[arcs.count];
        Arrays.fill(firstInto, -1);
        for (int slot = 0; slot < arcs.count; slot++) {
            Polls.at(slot, run);
            if (supplies[arcs.from[slot]] != 0) continue;
            nextInto[slot] = firstInto[arcs.to[slot]];
            firstInto[arcs.to[slot]] = slot;
        }
        for (int node = 0; node < nodes; node++) {
            if (supplies[node] < 0) lower(node, 0);
        }
        boolean[] done = new boolean[nodes];
        int[] order = new int[nodes];
        int count = 0;
        while (heaped > 0) {
            Polls.at(count, run);
            int node = pop();
            done[node] = true;
            order[count++] = node;
            for (int slot = firstInto[node]; slot >= 0; slot = nextInto[slot]) {
                int tail = arcs.from[slot];
                long length = distance[node] + arcs.cost[slot];
                if (done[tail] || (place[tail] > 0 && length >= distance[tail])) continue;
                tree.hang(tail, node, slot, arcs.room[slot]);
                lower(tail, length);
            }
        }
        for (int node = 0; node < nodes; node++) {
            if (!done[node]) order[count++] = node;
        }
        tree.thread(order, run);
    }

    private void lower(int node, long length) {
        distance[node] = length;
        int at = place[node] > 0 ? place[node] : ++heaped;
        for (; at > 1 && distance[heap[at / 2]] > length; at /= 2) put(heap[at / 2], at);
        put(node, at);
    }

    private int pop() {
        int nearest = heap[1];
        int node = heap[heaped--];
        int at = 1;
        for (int child = 2; child <= heaped; child = 2 * at) {
            if (child < heaped && distance[heap[child + 1]] < distance[heap[child]]) child++;
            if (distance[heap[child]] >= distance[node]) break;
            put(heap[child], at);
            at = child;
        }
        put(node, at);
        return nearest;
    }

    private void put(int node, int at) {
        heap[at] = node;
        place[node] = at;
    }
}
