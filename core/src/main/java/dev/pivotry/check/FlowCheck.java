package dev.pivotry.check;

import dev.pivotry.model.graph.Digraph;
import dev.pivotry.model.graph.Flows;
import dev.pivotry.model.written.Decimal;
import dev.pivotry.run.Pace;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges flows and potentials on a network, in exact decimal arithmetic. Whole amounts must be met exactly, and with
 * whole costs no reduced cost may have the wrong sign at all; other data gets the usual tolerance.
 */
public final class FlowCheck {
    private static final double TOLERANCE = 1e-7;

    /** A bound on the error of a reduced cost in doubles, as a share of its terms. */
    private static final double DOUBLE_ERROR = 1e-15;

    /** Sums of whole numbers are exact in doubles below this. */
    private static final double EXACT = 0x1p52;

    /** Whole numbers below this can be multiplied in pairs, or added up over all arcs, in a long. */
    private static final double SMALL = 0x1p31;

    private final Digraph graph;
    private final Flows flows;
    private final BigDecimal[] sent;
    private final Fault primal = new Fault();
    private final Fault dual = new Fault();
    private BigDecimal objective = BigDecimal.ZERO;
    private double slackness;

    /** Only a residual that is not zero needs to know. */
    private @Nullable Boolean wholeAmounts;

    /** The largest residual so far, and its cause. */
    private static final class Fault {
        double size;
        String cause = "";

        void offer(double residual, String place, int index, String what) {
            if (residual <= size) return;
            size = residual;
            cause = place + " " + (index + 1) + " " + what;
        }
    }

    /** Measures how well the flows keep to the bounds, the supplies and the demands. */
    public FlowCheck(Digraph graph, Flows flows) {
        this.graph = graph;
        this.flows = flows;
        sent = new BigDecimal[graph.nodes()];
        Arrays.fill(sent, BigDecimal.ZERO);
        double[] largest = new double[graph.nodes()];
        long[] smallSent = new long[graph.nodes()];
        long smallCost = 0;
        for (int arc = 0; arc < graph.arcs(); arc++) {
            if (flows.isZero(arc) && graph.lower(arc) <= 0 && graph.capacity(arc) >= 0) continue;
            double flow = flows.value(arc);
            largest[graph.tail(arc)] = Math.max(largest[graph.tail(arc)], Math.abs(flow));
            largest[graph.head(arc)] = Math.max(largest[graph.head(arc)], Math.abs(flow));
            if (!isSmall(arc) || flow < graph.lower(arc) || flow > graph.capacity(arc)) {
                carry(arc);
                continue;
            }
            smallSent[graph.tail(arc)] += (long) flow;
            smallSent[graph.head(arc)] -= (long) flow;
            smallCost += (long) flow * (long) graph.cost(arc);
            if (Math.abs(smallCost) >= 1L << 62) {
                objective = objective.add(BigDecimal.valueOf(smallCost));
                smallCost = 0;
            }
        }
        objective = objective.add(BigDecimal.valueOf(smallCost));
        for (int node = 0; node < graph.nodes(); node++) {
            sent[node] = sent[node].add(BigDecimal.valueOf(smallSent[node]));
            balance(node, largest[node]);
        }
    }

    /** Returns whether an arc's flow and cost are small whole numbers, which need no decimals to be exact. */
    private boolean isSmall(int arc) {
        double cost = graph.cost(arc);
        return flows.areWhole() && Math.abs(flows.value(arc)) < SMALL && isWhole(cost) && Math.abs(cost) < SMALL;
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value);
    }

    private void carry(int arc) {
        BigDecimal flow = flows.exact(arc);
        double size = Math.abs(flows.value(arc));
        int tail = graph.tail(arc);
        int head = graph.head(arc);
        sent[tail] = sent[tail].add(flow);
        sent[head] = sent[head].subtract(flow);
        objective = objective.add(flow.multiply(Decimal.shortest(graph.cost(arc))));
        primal.offer(-above(flow, graph.lower(arc)) / Math.max(1, size), "arc", arc, "is below its lower bound");
        primal.offer(above(flow, graph.capacity(arc)) / Math.max(1, size), "arc", arc, "is above its capacity");
    }

    private void balance(int node, double largest) {
        double supply = graph.supply(node);
        double size = Math.max(1, Math.max(largest, Math.abs(supply)));
        primal.offer(above(sent[node], supply) / size, "node", node, "sends too much, or gets too little");
        primal.offer(-above(sent[node], Math.min(0, supply)) / size, "node", node, "gets too much");
    }

    private static double above(BigDecimal value, double bound) {
        return Double.isInfinite(bound)
                ? -bound
                : value.subtract(Decimal.shortest(bound)).doubleValue();
    }

    /** Returns the cost of the flows. */
    public BigDecimal objective() {
        return objective;
    }

    /** Returns a node's flow out less its flow in. */
    public BigDecimal sent(int node) {
        return sent[node];
    }

    /** Whole amounts must be met exactly. */
    private boolean isFeasible() {
        return primal.size == 0 || (primal.size <= TOLERANCE && !hasWholeAmounts());
    }

    private boolean hasWholeAmounts() {
        if (wholeAmounts == null) {
            wholeAmounts = IntStream.range(0, graph.nodes()).allMatch(node -> isWhole(graph.supply(node)))
                    && IntStream.range(0, graph.arcs())
                            .allMatch(arc -> isWhole(graph.lower(arc)) && isWhole(graph.capacity(arc)));
        }
        return wholeAmounts;
    }

    private boolean hasWholeCosts(Runnable checkpoint) {
        for (int arc = 0; arc < graph.arcs(); arc++) {
            Pace.poll(arc, checkpoint);
            if (!isWhole(graph.cost(arc))) return false;
        }
        return true;
    }

    /** Judges whether the flows are feasible. */
    public Finding feasible() {
        boolean passed = isFeasible();
        String message = passed ? "the flows are feasible, and not proved to be the cheapest" : primal.cause;
        return new Finding(passed, primal.size, Double.NaN, Double.NaN, objective.doubleValue(), message);
    }

    /** Judges whether the flows are feasible, and the potentials prove that none are cheaper. */
    public Finding optimal(BigDecimal[] potentials, Runnable checkpoint) {
        if (!isFeasible()) return feasible();
        boolean wholeCosts = hasWholeCosts(checkpoint);
        double[] near = new double[potentials.length];
        boolean whole = wholeCosts;
        for (int node = 0; node < near.length; node++) {
            Pace.poll(node, checkpoint);
            near[node] = potentials[node].doubleValue();
            whole &= potentials[node].scale() <= 0;
            // What a supply leaves unused is like the flow on an arc of no cost to a node of potential 0.
            if (graph.supply(node) > 0) complement(near[node], 1, sent[node], 0, graph.supply(node), "node", node);
        }
        for (int arc = 0; arc < graph.arcs(); arc++) {
            Pace.poll(arc, checkpoint);
            if (graph.lower(arc) == graph.capacity(arc)) continue;
            double cost = graph.cost(arc);
            double from = near[graph.tail(arc)];
            double to = near[graph.head(arc)];
            double terms = Math.abs(cost) + Math.abs(from) + Math.abs(to);
            double reduced = cost - from + to;
            if (!(whole && terms < EXACT) && Math.abs(reduced) <= DOUBLE_ERROR * terms) {
                reduced = exactReducedCost(arc, potentials);
            }
            if (reduced == 0 || (reduced > 0 && flows.isZero(arc) && graph.lower(arc) == 0)) continue;
            if (isSmall(arc) && flows.value(arc) == (reduced > 0 ? graph.lower(arc) : graph.capacity(arc))) continue;
            double size = Math.max(1, Math.abs(cost));
            complement(reduced, size, flows.exact(arc), graph.lower(arc), graph.capacity(arc), "arc", arc);
        }
        double gap = slackness / Math.max(1, Math.abs(objective.doubleValue()));
        boolean signs = dual.size <= (wholeCosts ? 0 : TOLERANCE);
        String message = primal.size == 0 && dual.size == 0 && gap == 0
                ? "the flows are feasible, and the potentials prove them the cheapest, exactly"
                : "the flows are feasible, and the potentials prove them the cheapest, within 1e-7";
        if (gap > TOLERANCE) message = "the potentials leave a gap";
        if (!signs) message = dual.cause;
        return new Finding(signs && gap <= TOLERANCE, primal.size, dual.size, gap, objective.doubleValue(), message);
    }

    private double exactReducedCost(int arc, BigDecimal[] potentials) {
        return Decimal.shortest(graph.cost(arc))
                .subtract(potentials[graph.tail(arc)])
                .add(potentials[graph.head(arc)])
                .doubleValue();
    }

    /** A positive reduced cost needs its value at the lower bound, and a negative one at the upper. */
    private void complement(
            double reduced, double size, BigDecimal value, double lower, double upper, String place, int index) {
        double distance = Math.abs(above(value, reduced > 0 ? lower : upper));
        if (reduced == 0 || distance == 0) return;
        if (distance > TOLERANCE * Math.max(1, Math.abs(value.doubleValue())) || hasWholeAmounts()) {
            dual.offer(Math.abs(reduced) / size, place, index, "has a reduced cost of the wrong sign");
            distance = Math.abs(above(value, lower));
        }
        slackness += Math.abs(reduced) * distance;
    }

    /** Judges whether the flows are feasible, and these arcs are a cycle with no capacity and a negative cost. */
    public Finding unbounded(int[] cycle) {
        if (!isFeasible()) return feasible();
        BigDecimal cost = BigDecimal.ZERO;
        boolean endless = true;
        for (int k = 0; k < cycle.length; k++) {
            cost = cost.add(Decimal.shortest(graph.cost(cycle[k])));
            endless &= Double.isInfinite(graph.capacity(cycle[k]))
                    && graph.head(cycle[k]) == graph.tail(cycle[(k + 1) % cycle.length]);
        }
        if (!endless || cost.signum() >= 0) return Finding.of(false, "the cycle does not lower the cost for ever");
        String message = "there is a feasible flow, and a cycle without a capacity that costs "
                + cost.stripTrailingZeros().toPlainString() + " a unit";
        return new Finding(true, primal.size, Double.NaN, Double.NaN, Double.NEGATIVE_INFINITY, message);
    }
}
