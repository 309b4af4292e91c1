package dev.pivotry.dp;

import dev.pivotry.io.matrix.ArcTable;
import dev.pivotry.io.text.Sources;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Sense;
import dev.pivotry.model.written.Counts;
import dev.pivotry.run.Run;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * A network without cycles, whose best routes {@link Recursion} finds. Unless it is told otherwise, a route starts at
 * any node that no arc enters, ends at any that no arc leaves, and is the cheapest. A node's stage is the most arcs on
 * any way to it, so an arc may skip stages. Not safe to change while another thread uses it.
 */
public final class Network {
    /** A message names at most this many nodes. */
    private static final int MOST_NAMED = 12;

    /** An arc; its label names the decision to take it, and is otherwise the node that it leads to. */
    public record Arc(String from, String to, double cost, String label) {}

    private final List<Arc> arcs = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private List<String> starts = List.of();
    private List<String> ends = List.of();
    private Sense sense = Sense.MINIMIZE;

    /** Creates a network with no arcs. */
    public Network() {}

    /** Reads a table of arcs, plain or gzipped, or throws an {@link InputException}. It drops the warnings. */
    public static Network read(Path file) {
        return Sources.read(file, in -> read(in, file.toString(), Listener.SILENT));
    }

    /** Reads a table of arcs from a stream, and leaves it open. The name is for messages. */
    public static Network read(InputStream stream, String name, Listener listener) {
        try (TextInput in = Sources.borrow(stream, name, listener)) {
            ArcTable table = ArcTable.read(in, listener);
            Network network = new Network();
            for (ArcTable.Row row : table.rows()) network.addArc(row.from(), row.to(), row.cost(), row.label());
            network.starts = table.starts();
            network.ends = table.ends();
            List<Integer> cycle = network.order(new Run(Options.defaults())).cycle();
            if (cycle.isEmpty()) return network;
            throw in.error(table.rows().get(Collections.max(cycle)).line(), 1, network.describe(cycle));
        }
    }

    /** Adds an arc, and its nodes if they are new. The cost may be negative. */
    public Network addArc(String from, String to, double cost) {
        return addArc(from, to, cost, to);
    }

    /** Adds an arc with a name for the decision to take it. */
    public Network addArc(String from, String to, double cost, String label) {
        if (!Double.isFinite(cost)) {
            throw new IllegalArgumentException(
                    "the arc from " + from + " to " + to + " costs " + cost + ", expected a finite number");
        }
        arcs.add(new Arc(known(from), known(to), cost, Objects.requireNonNull(label)));
        return this;
    }

    private String known(String node) {
        Integer number = numbers.putIfAbsent(Objects.requireNonNull(node), names.size());
        if (number != null) return names.get(number);
        names.add(node);
        return node;
    }

    /** Starts every route at a node, or throws a {@link PivotryException} if no arc touches it. */
    public Network from(String node) {
        starts = List.of(require(node, starts));
        return this;
    }

    /** Ends every route at a node, or throws a {@link PivotryException} if no arc touches it. */
    public Network to(String node) {
        ends = List.of(require(node, ends));
        return this;
    }

    /** Where a table's nodes are named stage:state, a state alone means that of the first stage, or of the last. */
    private String require(String node, List<String> usual) {
        if (numbers.containsKey(node)) return node;
        for (String name : usual) {
            if (name.endsWith(":" + node)) return name;
        }
        throw new PivotryException(
                "no arc touches node " + TextInput.quote(node) + ", expected one of " + listed(names, ", "));
    }

    /** Asks for the routes with the largest total, such as a project's critical paths. */
    public Network maximize() {
        sense = Sense.MAXIMIZE;
        return this;
    }

    /** Returns the numbers of nodes and arcs. */
    @Override
    public String toString() {
        return Counts.of(names.size(), "node") + ", " + Counts.of(arcs.size(), "arc");
    }

    private int number(String node) {
        return Objects.requireNonNull(numbers.get(node));
    }

    private Staging order(Run run) {
        int[] tails = new int[arcs.size()];
        int[] heads = new int[arcs.size()];
        for (int arc = 0; arc < tails.length; arc++) {
            Sweep.poll(arc, run);
            tails[arc] = number(arcs.get(arc).from());
            heads[arc] = number(arcs.get(arc).to());
        }
        return new Staging(names.size(), tails, heads, run);
    }

    private String describe(List<Integer> cycle) {
        List<String> nodes = new ArrayList<>();
        for (int arc : cycle) nodes.add(arcs.get(arc).from());
        return "the arcs form the cycle " + listed(nodes, " -> ") + " -> " + nodes.get(0)
                + ", expected every arc to lead to a later stage";
    }

    private static String listed(List<String> nodes, String joint) {
        String shown = nodes.stream().limit(MOST_NAMED).collect(Collectors.joining(joint));
        return nodes.size() > MOST_NAMED ? shown + joint + "..." : shown;
    }

    Lattice<String, Arc> lattice(Run run) {
        Staging staging = order(run);
        List<Integer> cycle = staging.cycle();
        if (!cycle.isEmpty()) throw new PivotryException(describe(cycle));
        Lattice<String, Arc> lattice = new Lattice<>(sense);
        int[] places = new int[names.size()];
        for (int node : staging.order) {
            run.iterate();
            places[node] = lattice.addNode(staging.stages[node], names.get(node));
            if (starts.isEmpty() && staging.stages[node] == 0) lattice.starts.set(places[node]);
            if (ends.isEmpty() && staging.isSink(node)) lattice.ends.set(places[node]);
        }
        for (String start : starts) lattice.starts.set(places[number(start)]);
        for (String end : ends) lattice.ends.set(places[number(end)]);
        for (int arc = 0; arc < arcs.size(); arc++) {
            Sweep.poll(arc, run);
            Arc given = arcs.get(arc);
            lattice.addArc(places[staging.tails[arc]], places[staging.heads[arc]], given, given.cost());
        }
        tell(lattice, lattice.starts, "start", "--from", run);
        tell(lattice, lattice.ends, "end", "--to", run);
        return lattice;
    }

    /** A node that was left unconnected by mistake would pass for a start or an end, so the log names them. */
    private static void tell(Lattice<String, Arc> lattice, BitSet nodes, String verb, String flag, Run run) {
        if (nodes.cardinality() < 2) return;
        List<String> named = nodes.stream()
                .limit(MOST_NAMED + 1)
                .mapToObj(lattice.states::get)
                .toList();
        String message = "a route may " + verb + " at any of " + listed(named, ", ");
        if (lattice.stages[nodes.nextSetBit(0)] == lattice.stages[nodes.length() - 1]) run.note(message);
        else run.warn(message + ", which are not all of one stage; " + flag + " names one");
    }
}
