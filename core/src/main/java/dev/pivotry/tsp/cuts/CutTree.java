package dev.pivotry.tsp.cuts;

import dev.pivotry.mip.base.IntList;
import dev.pivotry.run.Run;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The light part of a connected graph's Gomory-Hu tree, by Gusfield's method: if a cut below a limit parts two nodes,
 * then a minimum one is in the tree. Nodes that no such cut parts become one sink, which keeps later flows short.
 */
final class CutTree {
    /** An edge with less room is full. Cuts may be a little too heavy for that, but the flows take far fewer paths. */
    private static final double FULL = 2e-3;

    private final Edges edges;
    private final double[] flow;
    private final int[] via;
    private final int[] queue;
    private final int[] seen;

    /** The node that stands for each. */
    private final int[] sinkOf;

    private int search;
    private int reached;

    private CutTree(Edges edges) {
        this.edges = edges;
        flow = new double[edges.count];
        via = new int[edges.nodes];
        queue = new int[edges.nodes];
        seen = new int[edges.nodes];
        sinkOf = IntStream.range(0, edges.nodes).toArray();
    }

    /** Returns one side of each cut of the tree that is below a limit. The edges' values are their capacities. */
    static List<int[]> cutsBelow(Edges edges, double limit, Run run) {
        CutTree flows = new CutTree(edges);
        int[] parent = new int[edges.nodes];
        double[] weight = new double[edges.nodes];
        for (int source : flows.outwardFromFirst()) {
            if (source % 16 == 0) run.checkpoint();
            int sink = parent[source];
            weight[source] = flows.maximum(source, sink, limit);
            if (weight[source] >= limit) {
                flows.sinkOf[source] = sink;
                continue;
            }
            for (int k = 1; k < flows.reached; k++) {
                if (parent[flows.queue[k]] == sink) parent[flows.queue[k]] = source;
            }
            if (flows.seen[parent[sink]] == flows.search) {
                parent[source] = parent[sink];
                parent[sink] = source;
                double value = weight[source];
                weight[source] = weight[sink];
                weight[sink] = value;
            }
        }
        IntList[] below = new IntList[edges.nodes];
        for (int node = 1; node < edges.nodes; node++) {
            if (weight[node] < limit) below[node] = new IntList();
        }
        for (int node = 1; node < edges.nodes; node++) {
            for (int at = node; at != 0; at = parent[at]) {
                if (weight[at] < limit) below[at].add(node);
            }
        }
        List<int[]> sides = new ArrayList<>();
        for (int node = 1; node < edges.nodes; node++) {
            if (weight[node] < limit) sides.add(below[node].toArray());
        }
        return sides;
    }

    /** Returns the nodes but the first, by their steps from it. */
    private int[] outwardFromFirst() {
        pathEnd(0, Graph.NONE);
        return Arrays.copyOfRange(queue, 1, reached);
    }

    /** Returns a flow that reaches a limit; or the maximum, and leaves the source's side of the cut in the queue. */
    private double maximum(int source, int sink, double limit) {
        Arrays.fill(flow, 0);
        double total = 0;
        while (total < limit) {
            int end = pathEnd(source, sink);
            if (end == Graph.NONE) break;
            double room = Double.POSITIVE_INFINITY;
            for (int at = end; at != source; at = otherEnd(via[at], at)) room = Math.min(room, roomInto(via[at], at));
            for (int at = end; at != source; at = otherEnd(via[at], at)) {
                flow[via[at]] += edges.to[via[at]] == at ? room : -room;
            }
            total += room;
        }
        return total;
    }

    private int otherEnd(int edge, int node) {
        return edges.from[edge] + edges.to[edge] - node;
    }

    private double roomInto(int edge, int node) {
        return edges.value[edge] + (edges.to[edge] == node ? -flow[edge] : flow[edge]);
    }

    /** Returns where a shortest path with room enters the sink, or NONE. */
    private int pathEnd(int source, int sink) {
        seen[source] = ++search;
        queue[0] = source;
        reached = 1;
        for (int at = 0; at < reached; at++) {
            for (int k = edges.start[queue[at]]; k < edges.start[queue[at] + 1]; k++) {
                int other = edges.neighbour[k];
                if (seen[other] == search || roomInto(edges.edge[k], other) < FULL) continue;
                via[other] = edges.edge[k];
                if (sinkOf[other] == sink) return other;
                seen[other] = search;
                queue[reached++] = other;
            }
        }
        return Graph.NONE;
    }
}
