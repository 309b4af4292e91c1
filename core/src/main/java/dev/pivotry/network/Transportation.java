package dev.pivotry.network;

import dev.pivotry.io.matrix.TransportReader;
import dev.pivotry.io.text.Sources;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.graph.CostTable;
import dev.pivotry.model.written.Counts;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The transportation problem: meet each destination's demand from the sources' supplies at the least cost. Supply may
 * exceed demand, and a route may be barred or have a capacity. Sources and destinations count from 0. Numbers count as
 * the decimals that they print as, and must be below 1e20 in size. Immutable.
 */
public final class Transportation {
    /** The cost of a route that cannot be used. */
    public static final double BARRED = Double.POSITIVE_INFINITY;

    private final CostTable table;

    private Transportation(CostTable table) {
        this.table = table;
    }

    /** Copies the data of a problem. The costs have a row for each source, and a column for each destination. */
    public static Transportation of(double[] supplies, double[] demands, double[][] costs) {
        double[][] copy = copy("costs", costs, supplies.length, demands.length);
        for (double[] row : copy) {
            for (double cost : row) {
                if (cost != BARRED) FlowNetwork.finite("a cost", cost);
            }
        }
        return new Transportation(new CostTable(
                CostTable.numbered("S", supplies.length),
                CostTable.numbered("D", demands.length),
                amounts("a supply", supplies),
                amounts("a demand", demands),
                copy,
                (source, destination) -> FlowNetwork.UNLIMITED));
    }

    /** Reads a cost table, plain or gzipped, and drops the warnings. A fault is an {@code InputException}. */
    public static Transportation read(Path file) {
        return Sources.read(file, in -> read(in, file.toString(), Listener.SILENT));
    }

    /** Reads such a table from a stream, and leaves it open. The name is for messages. */
    public static Transportation read(InputStream stream, String name, Listener listener) {
        try (TextInput in = Sources.borrow(stream, name, listener)) {
            return new Transportation(TransportReader.read(in, listener));
        }
    }

    private static double[] amounts(String what, double[] values) {
        double[] copy = values.clone();
        for (double value : copy) requireAmount(what, FlowNetwork.finite(what, value));
        return copy;
    }

    private static void requireAmount(String what, double value) {
        if (!(value >= 0)) throw new IllegalArgumentException(what + " is " + value + ", expected a number from 0");
    }

    private static double[][] copy(String what, double[][] rows, int sources, int destinations) {
        if (rows.length != sources || Arrays.stream(rows).anyMatch(row -> row.length != destinations)) {
            throw new IllegalArgumentException("the " + what + " have the wrong shape, expected "
                    + Counts.of(sources, "row") + " of " + destinations);
        }
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns this problem with new capacities, laid out as the costs are; {@link FlowNetwork#UNLIMITED} for none. */
    public Transportation withCapacities(double[][] capacities) {
        double[][] copy = copy("capacities", capacities, sources(), destinations());
        for (double[] row : copy) {
            for (double capacity : row) requireAmount("a capacity", capacity);
        }
        return new Transportation(table.with((source, destination) -> copy[source][destination]));
    }

    /** Returns this problem with no route carrying more than an amount. A smaller capacity stays. */
    public Transportation withCapacity(double most) {
        requireAmount("the capacity", most);
        return new Transportation(table.with(
                (source, destination) -> Math.min(most, table.capacities().of(source, destination))));
    }

    /** Returns this problem with names for messages, in place of S1, S2 and D1, D2. */
    public Transportation withNames(List<String> sources, List<String> destinations) {
        if (sources.size() != sources() || destinations.size() != destinations()) {
            throw new IllegalArgumentException(
                    "found " + sources.size() + " and " + destinations.size() + " names, expected those of " + this);
        }
        return new Transportation(new CostTable(
                List.copyOf(sources),
                List.copyOf(destinations),
                table.supplies(),
                table.demands(),
                table.costs(),
                table.capacities()));
    }

    /** Returns the number of sources. */
    public int sources() {
        return table.sources().size();
    }

    /** Returns the number of destinations. */
    public int destinations() {
        return table.destinations().size();
    }

    /** Returns the sources' names. */
    public List<String> sourceNames() {
        return table.sources();
    }

    /** Returns the destinations' names. */
    public List<String> destinationNames() {
        return table.destinations();
    }

    /**
     * Returns a new network of the sources and then the destinations. Route (i, j) is arc {@code i * destinations() +
     * j}; a barred one has a capacity and a cost of 0.
     */
    public FlowNetwork asNetwork() {
        return new FlowNetwork(table.graph(() -> {}));
    }

    /** Finds the cheapest shipments, however long that takes. */
    public Shipments solve() {
        return solve(Options.defaults());
    }

    /**
     * Finds the cheapest shipments by the network simplex method. The options give the limits and the listener.
     *
     * @throws PivotryException if the options ask for a method for models, or for a backend other than the scalar one
     */
    public Shipments solve(Options options) {
        Flow flow = CheckedFlow.solve(run -> table.graph(run::checkpoint), options, "a transportation problem");
        return new Routed(flow, sources(), destinations());
    }

    /** Returns the numbers of sources and of destinations. */
    @Override
    public String toString() {
        return Counts.of(sources(), "source") + ", " + Counts.of(destinations(), "destination");
    }
}
