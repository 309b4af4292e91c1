package dev.pivotry.flow;

import dev.pivotry.model.Problem;
import dev.pivotry.model.graph.Digraph;
import dev.pivotry.model.graph.Flows;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A network's supplies and capacities in whole units, with every lower bound moved to zero. If supply exceeds demand,
 * one more node takes the surplus, through one more arc from each node that has a supply.
 *
 * <p>No flow can overflow, since the amounts add up to at most 2^61 units. Files often write a huge capacity for none,
 * and counting that would make the unit coarse. Such capacities are left out until a flow is found to break one.
 */
final class Amounts {
    /** The room of an arc without a capacity. Less any flow, it is still above {@link #ENDLESS}. */
    static final long UNLIMITED = Long.MAX_VALUE;

    static final long ENDLESS = 1L << 62;

    private static final double MOST_UNITS = 0x1p61;

    /** Each further attempt counts the capacities up to this multiple of the least that was left out. */
    private static final double WIDENING = 1e3;

    /** Supplies with 15 digits or more may be out of balance by this share of their total. */
    private static final double ROUNDING = 1e-14;

    /** Amounts with this many places were cut off there, and may be out of balance by {@link #CUT_OFF}. */
    private static final int CUT_PLACES = 9;

    private static final double CUT_OFF = 1e-9;

    final Digraph graph;
    final int nodes;
    final int arcs;
    final int places;

    /** The unmet demand, in units, that is put down to rounding in the data. */
    final long allowance;

    private final double counted;
    private final double power;
    private final long[] supplies;
    private final int[] sources;
    private boolean shifted;

    /** The sizes of a network's amounts, of capacities only those up to a limit. */
    private record Survey(double fixed, double total, Digits digits) {
        static Survey of(Digraph graph, double counted, Run run) {
            Digits digits = new Digits();
            double fixed = 0;
            double capacities = 0;
            for (int node = 0; node < graph.nodes(); node++) {
                digits.see(graph.supply(node));
                fixed += Math.abs(graph.supply(node));
            }
            for (int arc = 0; arc < graph.arcs(); arc++) {
                Polls.at(arc, run);
                digits.see(graph.lower(arc));
                fixed += 2 * Math.abs(graph.lower(arc));
                if (graph.capacity(arc) > counted) continue;
                digits.see(graph.capacity(arc));
                capacities += Math.abs(graph.capacity(arc));
            }
            // The surplus and its arcs count the supplies again.
            return new Survey(fixed, 2 * fixed + capacities, digits);
        }

        int places() {
            return Math.min(digits.places(), Digits.fitting(total, MOST_UNITS));
        }
    }

    /** Returns the amounts for a first attempt. */
    static Amounts of(Digraph graph, Run run) {
        Survey all = Survey.of(graph, Problem.INFINITE_BOUND, run);
        if (all.places() == all.digits().places()) return new Amounts(graph, Problem.INFINITE_BOUND, all, run);
        double counted = all.fixed() > 0 ? Math.min(Problem.INFINITE_BOUND, WIDENING * all.fixed()) : above(graph, 0);
        return new Amounts(graph, counted, Survey.of(graph, counted, run), run);
    }

    /** Returns the amounts with more of the capacities counted. */
    Amounts wider(Run run) {
        double more = above(graph, counted);
        return new Amounts(graph, more, Survey.of(graph, more, run), run);
    }

    private static double above(Digraph graph, double counted) {
        double least = Double.POSITIVE_INFINITY;
        for (int arc = 0; arc < graph.arcs(); arc++) {
            if (graph.capacity(arc) > counted) least = Math.min(least, graph.capacity(arc));
        }
        return Math.min(Problem.INFINITE_BOUND, WIDENING * least);
    }

    private Amounts(Digraph graph, double counted, Survey survey, Run run) {
        this.graph = graph;
        this.counted = counted;
        places = survey.places();
        power = Digits.power(places);
        int written = survey.digits().places();
        double doubt = (survey.digits().rounded() ? ROUNDING * survey.fixed() : 0)
                + (written >= CUT_PLACES ? CUT_OFF * Math.min(1, survey.fixed()) : 0);
        allowance = (long) (doubt * power) + (places < written ? (long) graph.nodes() + graph.arcs() : 0);
        if (places < written && !survey.digits().rounded()) {
            run.warn("the amounts need more than 18 digits together, and are rounded to multiples of 1e" + -places);
        }
        int given = graph.nodes();
        supplies = new long[given + 1];
        for (int node = 0; node < given; node++) {
            Polls.at(node, run);
            supplies[node] = units(graph.supply(node));
            supplies[given] -= supplies[node];
        }
        boolean surplus = -supplies[given] > allowance;
        sources = surplus
                ? IntStream.range(0, given).filter(node -> supplies[node] > 0).toArray()
                : new int[0];
        nodes = surplus ? given + 1 : given;
        arcs = graph.arcs() + sources.length;
        for (int arc = 0; arc < graph.arcs(); arc++) {
            Polls.at(arc, run);
            if (graph.lower(arc) == 0) continue;
            shifted = true;
            long lower = units(graph.lower(arc));
            supplies[graph.tail(arc)] -= lower;
            supplies[graph.head(arc)] += lower;
        }
    }

    private long units(double value) {
        return Digits.units(value, places, power);
    }

    boolean hasSurplus() {
        return nodes > graph.nodes();
    }

    /** Returns a copy of the supplies, with a place for one more node. */
    long[] supplies() {
        return Arrays.copyOf(supplies, nodes + 1);
    }

    int tail(int arc) {
        return arc < graph.arcs() ? graph.tail(arc) : sources[arc - graph.arcs()];
    }

    int head(int arc) {
        return arc < graph.arcs() ? graph.head(arc) : graph.nodes();
    }

    double cost(int arc) {
        return arc < graph.arcs() ? graph.cost(arc) : 0;
    }

    /** Returns the most that an arc can carry above its lower bound. */
    long room(int arc) {
        if (arc >= graph.arcs()) return units(graph.supply(tail(arc)));
        if (graph.capacity(arc) > counted) return UNLIMITED;
        return units(graph.capacity(arc)) - (graph.lower(arc) == 0 ? 0 : units(graph.lower(arc)));
    }

    /** Returns the flows on the network's own arcs, given those above the lower bounds; it takes over the array. */
    Flows flows(long[] above) {
        long[] units = above.length == graph.arcs() ? above : Arrays.copyOf(above, graph.arcs());
        for (int arc = 0; shifted && arc < units.length; arc++) {
            if (graph.lower(arc) != 0) units[arc] += units(graph.lower(arc));
        }
        return new Flows(units, places);
    }

    /** Returns whether some flows, or an endless flow round a cycle, break a capacity that was left out. */
    boolean isBrokenBy(Flows flows, int[] cycle) {
        if (counted >= Problem.INFINITE_BOUND) return false;
        for (int arc : cycle) {
            if (Double.isFinite(graph.capacity(arc))) return true;
        }
        for (int arc = 0; arc < graph.arcs(); arc++) {
            if (graph.capacity(arc) > counted && flows.value(arc) >= graph.capacity(arc)) return true;
        }
        return false;
    }
}
