package dev.pivotry.network;

import dev.pivotry.io.dimacs.DimacsReader;
import dev.pivotry.io.text.Sources;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.graph.Digraph;
import dev.pivotry.model.written.Counts;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A minimum-cost flow problem: meet every demand from the supplies, within the arcs' bounds, at the least cost. Supply
 * beyond the total demand stays where it is. Nodes and arcs count from 0 in the order in which they were added, and
 * loops and parallel arcs are allowed. Numbers count as the decimals that they print as, and must be below 1e20 in
 * size. Not safe to change while another thread uses it.
 */
public final class FlowNetwork {
    /** The capacity of an arc that has none. */
    public static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private final Digraph graph;

    /** Creates a network with no nodes. */
    public FlowNetwork() {
        this(new Digraph(0));
    }

    FlowNetwork(Digraph graph) {
        this.graph = graph;
    }

    /** Reads a DIMACS file, plain or gzipped, and drops the warnings. A fault is an {@code InputException}. */
    public static FlowNetwork read(Path file) {
        return Sources.read(file, in -> read(in, file.toString(), Listener.SILENT));
    }

    /** Reads a DIMACS file from a stream, plain or gzipped, and leaves it open. The name is for messages. */
    public static FlowNetwork read(InputStream stream, String name, Listener listener) {
        try (TextInput in = Sources.borrow(stream, name, listener)) {
            return new FlowNetwork(DimacsReader.read(in));
        }
    }

    /** Adds a node that is named by its number from 1, and returns it. A demand is a negative supply. */
    public int addNode(double supply) {
        return graph.addNode(null, finite("the supply", supply));
    }

    /** Adds a node with a name for messages, and returns it. A demand is a negative supply. */
    public int addNode(String name, double supply) {
        return graph.addNode(Objects.requireNonNull(name), finite("the supply", supply));
    }

    /** Adds an arc that carries from 0 up to a capacity, at a cost for each unit, and returns it. */
    public int addArc(int from, int to, double capacity, double cost) {
        return addArc(from, to, 0, capacity, cost);
    }

    /** Adds an arc that carries from a lower bound up to a capacity, at a cost for each unit, and returns it. */
    public int addArc(int from, int to, double lower, double capacity, double cost) {
        if (!(capacity >= finite("the lower bound", lower))) {
            throw new IllegalArgumentException(
                    "the capacity is " + capacity + ", expected at least the lower bound of " + lower);
        }
        return graph.addArc(node(from), node(to), lower, capacity, finite("the cost", cost));
    }

    static double finite(String what, double value) {
        if (Math.abs(value) < Problem.INFINITE_BOUND) return value;
        throw new IllegalArgumentException(what + " is " + value + ", expected a number below 1e20 in size");
    }

    private int node(int node) {
        return Objects.checkIndex(node, graph.nodes());
    }

    private int arc(int arc) {
        return Objects.checkIndex(arc, graph.arcs());
    }

    /** Returns the number of nodes. */
    public int nodes() {
        return graph.nodes();
    }

    /** Returns the number of arcs. */
    public int arcs() {
        return graph.arcs();
    }

    /** Returns a node's name; that of a file's node is its number there. */
    public String name(int node) {
        return graph.name(node(node));
    }

    /** Returns a node's supply, which is negative for a demand. */
    public double supply(int node) {
        return graph.supply(node(node));
    }

    /** Returns the node that an arc leaves. */
    public int from(int arc) {
        return graph.tail(arc(arc));
    }

    /** Returns the node that an arc enters. */
    public int to(int arc) {
        return graph.head(arc(arc));
    }

    /** Returns an arc's lower bound. */
    public double lower(int arc) {
        return graph.lower(arc(arc));
    }

    /** Returns an arc's capacity, or {@link #UNLIMITED}. */
    public double capacity(int arc) {
        return graph.capacity(arc(arc));
    }

    /** Returns the cost of a unit of flow on an arc. */
    public double cost(int arc) {
        return graph.cost(arc(arc));
    }

    /** Finds the cheapest flow, however long that takes. */
    public Flow solve() {
        return solve(Options.defaults());
    }

    /**
     * Finds the cheapest flow by the network simplex method. The options give the limits and the listener.
     *
     * @throws PivotryException if the options ask for a method for models, or for a backend other than the scalar one
     */
    public Flow solve(Options options) {
        return CheckedFlow.solve(run -> graph, options, "a network");
    }

    /** Returns the equivalent linear program: a column for each arc, and a row of out less in for each node. */
    public Problem equivalent() {
        int arcs = arcs();
        int[] starts = new int[arcs + 1];
        int[] rows = new int[2 * arcs];
        double[] signs = new double[2 * arcs];
        int count = 0;
        for (int arc = 0; arc < arcs; arc++) {
            if (from(arc) != to(arc)) {
                rows[count] = Math.min(from(arc), to(arc));
                signs[count++] = from(arc) < to(arc) ? 1 : -1;
                rows[count] = Math.max(from(arc), to(arc));
                signs[count++] = from(arc) < to(arc) ? -1 : 1;
            }
            starts[arc + 1] = count;
        }
        boolean surplus = graph.total(1).compareTo(graph.total(-1)) > 0;
        return Problem.builder(SparseMatrix.ofColumns(
                        nodes(), arcs, starts, Arrays.copyOf(rows, count), Arrays.copyOf(signs, count)))
                .minimize(listed(arcs, graph::cost))
                .columnBounds(listed(arcs, graph::lower), listed(arcs, graph::capacity))
                .rowBounds(
                        listed(nodes(), node -> surplus ? Math.min(0, supply(node)) : supply(node)),
                        listed(nodes(), graph::supply))
                .build();
    }

    private static double[] listed(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    /** Returns the numbers of nodes and of arcs. */
    @Override
    public String toString() {
        return Counts.of(nodes(), "node") + ", " + Counts.of(arcs(), "arc");
    }
}
