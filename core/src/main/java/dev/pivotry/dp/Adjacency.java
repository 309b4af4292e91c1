package dev.pivotry.dp;

import dev.pivotry.run.Run;

/** Arcs grouped by one of their ends, each group in the arcs' own order. */
final class Adjacency {
    /** A node's arcs are those from {@code first[node]} up to {@code first[node + 1]} in {@link #arcs}. */
    final int[] first;

    final int[] arcs;

    Adjacency(int nodes, int count, int[] owners, Run run) {
        first = new int[nodes + 2];
        arcs = new int[count];
        for (int arc = 0; arc < count; arc++) {
            Sweep.poll(arc, run);
            first[owners[arc] + 2]++;
        }
        for (int node = 2; node <= nodes; node++) first[node] += first[node - 1];
        for (int arc = 0; arc < count; arc++) {
            Sweep.poll(arc, run);
            arcs[first[owners[arc] + 1]++] = arc;
        }
    }
}
