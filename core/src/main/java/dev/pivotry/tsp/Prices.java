package dev.pivotry.tsp;

import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.base.Shortlist;
import dev.pivotry.run.Run;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Graph;
import dev.pivotry.tsp.graph.Nearness;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Duals of the degrees and of some cuts, carried over to all edges of the graph. An edge's reduced cost is its cost,
 * less the potentials of its ends, plus the tolls of the sets that hold both ends. Whatever the duals, a tour costs at
 * least their objective plus its edges' reduced costs, so the bound does not depend on how well an LP was solved.
 */
final class Prices {
    /** The share of their size by which the sums here may be off. */
    private static final double ROUNDING = 1e-14;

    private final Graph graph;
    private final Nearness nearness;
    private final Run run;
    private final double[] potential;

    /** For each node, the sets that hold it. */
    private final IntList[] setsOf;

    private final double[] tolls;

    /** The tolls of the sets that hold the node whose edges are being priced, and else zero. */
    private final double[] shared;

    private double bound;
    private double size;

    /** Takes an edge with its reduced cost. */
    @FunctionalInterface
    private interface Taker {
        void take(int a, int b, double reducedCost);
    }

    /**
     * The edges that are cheapest by reduced cost, with their costs.
     *
     * @param outside a length that no tour with another edge, unless a fixed one, is below
     */
    record Selection(Edges edges, double outside) {}

    /** Takes the duals of the degrees, and then of the cuts, in the graph's units. */
    Prices(Graph graph, Nearness nearness, double[] duals, List<Formulation.Stated> cuts, Run run) {
        this.graph = graph;
        this.nearness = nearness;
        this.run = run;
        potential = Arrays.copyOf(duals, graph.nodes);
        setsOf = new IntList[graph.nodes];
        Arrays.setAll(setsOf, node -> new IntList());
        tolls = new double[cuts.stream().mapToInt(cut -> cut.inside().length).sum()];
        shared = new double[tolls.length];
        for (double dual : potential) add(2 * dual);
        for (int c = 0, set = 0; c < cuts.size(); c++) {
            Formulation.Stated cut = cuts.get(c);
            double dual = duals[graph.nodes + c];
            if (!(dual > 0)) continue;
            add(dual * cut.row().lower());
            for (int s = 0; s < cut.inside().length; s++, set++) {
                tolls[set] = dual;
                for (int node : cut.cut().sets[s]) {
                    setsOf[node].add(set);
                    if (!cut.inside()[s]) potential[node] += dual / 2;
                }
            }
        }
    }

    private void add(double term) {
        bound += term;
        size += Math.abs(term);
    }

    /**
     * Prices every edge, which completes the bound; call it once, and first. Returns for each node the edge with the
     * least reduced cost, if that is below a limit, of those that are not known. The values are costs.
     */
    Edges price(Edges known, double limit) {
        double[] least = new double[graph.nodes];
        int[] partner = IntStream.range(0, graph.nodes).toArray();
        Arrays.fill(least, limit);
        forEachBelow(() -> 0, (a, b, reduced) -> {
            add(reduced);
            if (reduced >= Math.max(least[a], least[b]) || known.find(a, b) != Graph.NONE) return;
            if (reduced < least[a]) partner[a] = b;
            if (reduced < least[b]) partner[b] = a;
            least[a] = Math.min(least[a], reduced);
            least[b] = Math.min(least[b], reduced);
        });
        Edges.Builder entering = new Edges.Builder(graph.nodes);
        for (int node = 0; node < graph.nodes; node++) {
            if (partner[node] != node) entering.add(node, partner[node], graph.cost(node, partner[node]));
            size += 2 * Math.abs(potential[node]);
            for (int which = 0; which < 2; which++) {
                int mate = graph.mate(node, which);
                if (mate < node) continue;
                share(node, true);
                add(reduced(node, mate, graph.cost(node, mate)));
                share(node, false);
            }
        }
        bound -= ROUNDING * size;
        return entering.distinct();
    }

    /** Returns a length that no tour is below. */
    double bound() {
        return bound;
    }

    /** Returns the edges that a tour below a cutoff can have, or if those are more than so many, the cheapest. */
    Selection cheapest(double cutoff, int most) {
        Shortlist list = new Shortlist(Math.max(0, cutoff - bound), most);
        forEachBelow(list::limit, (a, b, reduced) -> list.add((long) a << Integer.SIZE | b, reduced));
        Edges.Builder chosen = new Edges.Builder(graph.nodes);
        for (long ends : list.items()) {
            int a = (int) (ends >> Integer.SIZE);
            chosen.add(a, (int) ends, graph.cost(a, (int) ends));
        }
        return new Selection(
                chosen.distinct(), list.isComplete() ? Double.POSITIVE_INFINITY : bound + Math.max(0, list.limit()));
    }

    /** Returns for each node the few neighbours in a list that have the least reduced costs, by rising cost. */
    int[][] candidates(Edges edges, int most) {
        int[][] all = new int[graph.nodes][];
        for (int node = 0; node < graph.nodes; node++) {
            if (node % 256 == 0) run.checkpoint();
            int a = node;
            int[] others = Arrays.stream(edges.neighbour, edges.start[a], edges.start[a + 1])
                    .filter(b -> !graph.isFixed(a, b))
                    .toArray();
            share(a, true);
            int[] best = Order.rising(others.length, k -> reduced(a, others[k], graph.cost(a, others[k])));
            share(a, false);
            int[] near = Order.rising(Math.min(most, best.length), k -> graph.cost(a, others[best[k]]));
            Arrays.setAll(near, k -> others[best[near[k]]]);
            all[a] = near;
        }
        return all;
    }

    /** An edge is met from the end with the higher potential, so twice that potential bounds its cost. */
    private void forEachBelow(DoubleSupplier limit, Taker taker) {
        for (int node = 0; node < graph.nodes; node++) {
            run.checkpoint();
            int a = node;
            share(a, true);
            nearness.visit(a, new Nearness.Visitor() {
                @Override
                public double limit() {
                    return limit.getAsDouble() + 2 * potential[a];
                }

                @Override
                public void visit(int b, double cost) {
                    if (potential[b] > potential[a] || (potential[b] == potential[a] && b < a)) return;
                    if (cost - potential[a] - potential[b] >= limit.getAsDouble()) return;
                    double reduced = reduced(a, b, cost);
                    if (reduced < limit.getAsDouble()) taker.take(a, b, reduced);
                }
            });
            share(a, false);
        }
    }

    private void share(int node, boolean on) {
        IntList sets = setsOf[node];
        for (int k = 0; k < sets.size(); k++) shared[sets.get(k)] = on ? tolls[sets.get(k)] : 0;
    }

    private double reduced(int sharing, int other, double cost) {
        double reduced = cost - potential[sharing] - potential[other];
        IntList sets = setsOf[other];
        for (int k = 0; k < sets.size(); k++) reduced += shared[sets.get(k)];
        return reduced;
    }
}
