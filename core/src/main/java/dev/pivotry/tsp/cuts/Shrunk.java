package dev.pivotry.tsp.cuts;

import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Partition;
import java.util.Arrays;

/**
 * A point's graph in which sets of nodes have become single nodes.
 *
 * @param edges the edges between the sets, with the sums of the point's values
 * @param members the original nodes of each
 */
record Shrunk(Edges edges, int[][] members) {
    static Shrunk of(Edges support) {
        int[][] members = new int[support.nodes][];
        Arrays.setAll(members, node -> new int[] {node});
        return new Shrunk(support, members);
    }

    int nodes() {
        return edges.nodes;
    }

    /** Returns the sum of the values at each node. */
    double[] degrees() {
        double[] degree = new double[nodes()];
        for (int e = 0; e < edges.count; e++) {
            degree[edges.from[e]] += edges.value[e];
            degree[edges.to[e]] += edges.value[e];
        }
        return degree;
    }

    Shrunk merged(Partition partition) {
        int[][] groups = partition.sets();
        int[] groupOf = new int[nodes()];
        int[][] joined = new int[groups.length][];
        for (int group = 0; group < groups.length; group++) {
            for (int node : groups[group]) groupOf[node] = group;
            joined[group] = expand(groups[group]);
        }
        Edges.Builder between = new Edges.Builder(groups.length);
        for (int e = 0; e < edges.count; e++) between.add(groupOf[edges.from[e]], groupOf[edges.to[e]], edges.value[e]);
        return new Shrunk(between.summed(), joined);
    }

    /** Returns the original nodes of some nodes. */
    int[] expand(int... set) {
        if (set.length == 1) return members[set[0]];
        int size = 0;
        for (int node : set) size += members[node].length;
        int[] all = new int[size];
        for (int node : set) {
            size -= members[node].length;
            System.arraycopy(members[node], 0, all, size, members[node].length);
        }
        return all;
    }
}
