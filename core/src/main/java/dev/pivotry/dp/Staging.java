package dev.pivotry.dp;

import dev.pivotry.run.Run;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** Sorts a network's nodes into stages by Kahn's method, or finds a cycle. */
final class Staging {
    final int[] tails;
    final int[] heads;

    /** The nodes by rising stage; complete only if there is no cycle. */
    final int[] order;

    final int[] stages;

    private final Adjacency leaving;

    /** For each node, its entering arcs from nodes that have no stage. */
    private final int[] waiting;

    private int placed;

    Staging(int nodes, int[] tails, int[] heads, Run run) {
        this.tails = tails;
        this.heads = heads;
        order = new int[nodes];
        stages = new int[nodes];
        waiting = new int[nodes];
        leaving = new Adjacency(nodes, tails.length, tails, run);
        for (int head : heads) waiting[head]++;
        for (int node = 0; node < nodes; node++) {
            if (waiting[node] == 0) order[placed++] = node;
        }
        for (int next = 0; next < placed; next++) {
            int node = order[next];
            for (int at = leaving.first[node]; at < leaving.first[node + 1]; at++) {
                Sweep.poll(at, run);
                int head = heads[leaving.arcs[at]];
                if (--waiting[head] > 0) continue;
                stages[head] = stages[node] + 1;
                order[placed++] = head;
            }
        }
    }

    boolean isSink(int node) {
        return leaving.first[node] == leaving.first[node + 1];
    }

    /** Returns the arcs of a cycle in turn, from its first in the network; empty if there is none. */
    List<Integer> cycle() {
        if (placed == order.length) return List.of();
        // Every node without a stage is entered from another such node, so a walk against the arcs must repeat.
        int[] entering = new int[order.length];
        int node = 0;
        for (int arc = tails.length - 1; arc >= 0; arc--) {
            if (waiting[tails[arc]] == 0) continue;
            node = heads[arc];
            entering[node] = arc;
        }
        for (BitSet seen = new BitSet(); !seen.get(node); node = tails[entering[node]]) seen.set(node);
        List<Integer> cycle = new ArrayList<>(List.of(entering[node]));
        for (int at = tails[entering[node]]; at != node; at = tails[entering[at]]) cycle.add(entering[at]);
        Collections.reverse(cycle);
        Collections.rotate(cycle, -cycle.indexOf(Collections.min(cycle)));
        return cycle;
    }
}
