package dev.pivotry.dp;

import dev.pivotry.io.matrix.ItemTable;
import dev.pivotry.io.text.NumberText;
import dev.pivotry.io.text.Sources;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.knapsack.Decimals;
import dev.pivotry.knapsack.Goods;
import dev.pivotry.knapsack.Packer;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.run.Run;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.LongStream;

/**
 * A knapsack: take whole numbers of items, within a capacity, for the largest value. Weights and values count as the
 * decimals that they print as, so 0.1 and 0.2 fit into 0.3. Not safe to change while another thread uses it.
 */
public final class Knapsack {
    /** The copies of an item of which any number may be taken. */
    public static final long UNBOUNDED = Long.MAX_VALUE;

    /** The most copies of one item that {@link #asAllocation()} lists as plans. */
    private static final long MOST_PLANS = 100_000;

    /** An item, of which up to {@code copies} may be taken. */
    public record Item(String name, double weight, double value, long copies) {
        /** Requires a finite weight from 0, a finite value, and copies from 0. */
        public Item {
            Objects.requireNonNull(name);
            if (!(weight >= 0 && Double.isFinite(weight) && Double.isFinite(value) && copies >= 0)) {
                throw new IllegalArgumentException("item " + name + " has the weight " + weight + ", the value " + value
                        + " and " + copies + " copies, expected finite numbers and no negative weight or copies");
            }
        }
    }

    /** The exact methods. Later releases may add constants. */
    public enum Algorithm {
        /** The table where it is small, and otherwise the core. */
        AUTO,
        /** The recursion over every capacity, on vectors. */
        TABLE,
        /** The recursion over the undominated loadings of an expanding core, which needs no table. */
        CORE;

        /** Returns the name used on the command line and in JSON. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final double capacity;
    private final List<Item> items = new ArrayList<>();

    /** Creates a knapsack with no items. */
    public Knapsack(double capacity) {
        this.capacity = amount("the capacity", capacity);
    }

    static double amount(String what, double value) {
        if (value >= 0 && Double.isFinite(value)) return value + 0.0;
        throw new IllegalArgumentException(what + " is " + value + ", expected a finite number from 0");
    }

    /** Reads a table or Pisinger's layout, plain or gzipped, or throws an {@link InputException}. */
    public static Knapsack read(Path file) {
        return Sources.read(file, in -> read(in, file.toString(), OptionalDouble.empty(), Listener.SILENT));
    }

    /** Reads from a stream, and leaves it open. The name is for messages; a capacity takes the place of the file's. */
    public static Knapsack read(InputStream stream, String name, OptionalDouble capacity, Listener listener) {
        try (TextInput in = Sources.borrow(stream, name, listener)) {
            ItemTable table = ItemTable.read(in, capacity, listener);
            Knapsack knapsack = new Knapsack(table.capacity());
            for (ItemTable.Row row : table.rows()) knapsack.add(row.name(), row.weight(), row.value(), row.copies());
            return knapsack;
        }
    }

    /** Adds an item that is taken or left. */
    public Knapsack add(String name, double weight, double value) {
        return add(name, weight, value, 1);
    }

    /** Adds an item of which there are several copies, or {@link #UNBOUNDED}. */
    public Knapsack add(String name, double weight, double value, long copies) {
        items.add(new Item(name, weight, value, copies));
        return this;
    }

    /** Returns the capacity. */
    public double capacity() {
        return capacity;
    }

    /** Returns the items, as a copy. */
    public List<Item> items() {
        return List.copyOf(items);
    }

    /** Finds an optimal loading; see {@link #solve(Options, Algorithm, double)}. */
    public Loading solve(Options options) {
        return solve(options, Algorithm.AUTO, 0);
    }

    /**
     * Finds a best loading. The options give the limits, the listener, the backend and presolve, but not the gap.
     *
     * @param gap the relative gap at which the core may stop; 0 asks for the exact optimum
     * @throws PivotryException if the algorithm or the backend that was asked for cannot serve
     */
    public Loading solve(Options options, Algorithm algorithm, double gap) {
        Recursion.requireNoMethod(options, "a knapsack");
        amount("the gap", gap);
        Run run = new Run(options);
        List<Item> all = items();
        Goods goods = new Goods(capacity, all.size());
        for (Item item : all) goods.add(item.weight(), item.value(), item.copies());
        Packer packer = new Packer(run, Chooser.installed(), Packer.memory(), gap);
        return new Loading(
                capacity, all, packer.pack(goods, algorithm != Algorithm.CORE, algorithm != Algorithm.TABLE), gap, run);
    }

    /**
     * Returns the same problem for {@link Recursion}, which gives the stage tables and every optimal loading of a small
     * knapsack. Each item is a subsidiary, and its plan k is to take k copies.
     *
     * @throws PivotryException if more than 100,000 copies of an item fit
     */
    public Allocation asAllocation() {
        Allocation allocation = new Allocation(capacity);
        for (Item item : items) {
            long most = Decimals.fitting(capacity, item.weight(), item.copies());
            if (most > MOST_PLANS) {
                throw new PivotryException("more than " + MOST_PLANS + " copies of item " + item.name() + " fit");
            }
            allocation.add(multiples(item.weight(), most), multiples(item.value(), most));
        }
        return allocation;
    }

    private static double[] multiples(double unit, long most) {
        BigDecimal exact = Decimals.of(unit);
        return LongStream.rangeClosed(0, most)
                .mapToDouble(k -> exact.multiply(BigDecimal.valueOf(k)).doubleValue())
                .toArray();
    }

    /** Returns the number of items and the capacity. */
    @Override
    public String toString() {
        return items.size() + (items.size() == 1 ? " item" : " items") + ", capacity " + NumberText.format(capacity);
    }
}
