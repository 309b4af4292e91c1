package dev.pivotry.combinatorial;

import dev.pivotry.io.orlib.CoverReader;
import dev.pivotry.io.text.Sources;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.setcover.Coverer;
import dev.pivotry.setcover.Family;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The cheapest choice of sets that holds every element. Elements and sets count from 0. Immutable. */
public final class SetCover {
    private final Family family;

    /** The number by which messages call element 0 and set 0. */
    private final int firstNumber;

    private SetCover(Family family, int firstNumber) {
        this.family = family;
        this.firstNumber = firstNumber;
    }

    /** Takes the number of elements, and for each set its cost and its elements. */
    public static SetCover of(int elements, double[] costs, int[][] sets) {
        if (elements < 0) throw new IllegalArgumentException("there are " + elements + " elements, expected 0 or more");
        if (costs.length != sets.length) {
            throw new IllegalArgumentException(
                    "there are " + costs.length + " costs and " + sets.length + " sets, expected as many of each");
        }
        for (int set = 0; set < sets.length; set++) {
            if (!(Math.abs(costs[set]) < Problem.INFINITE_BOUND)) {
                throw new IllegalArgumentException(
                        "set " + set + " costs " + costs[set] + ", expected a number below 1e20 in size");
            }
            for (int element : sets[set]) {
                if (element >= 0 && element < elements) continue;
                throw new IllegalArgumentException(
                        "set " + set + " holds " + element + ", expected an element from 0 to " + (elements - 1));
            }
        }
        return new SetCover(Family.ofSets(elements, costs.clone(), sets), 0);
    }

    /** Reads an OR-Library file, plain or gzipped, and drops the warnings. A fault is an {@code InputException}. */
    public static SetCover read(Path file) {
        return Sources.read(file, in -> read(in, file.toString(), Listener.SILENT));
    }

    /** Reads an OR-Library file from a stream, plain or gzipped, and leaves it open. The name is for messages. */
    public static SetCover read(InputStream stream, String name, Listener listener) {
        try (TextInput in = Sources.borrow(stream, name, listener)) {
            return new SetCover(CoverReader.read(in), 1);
        }
    }

    /** Returns the number of elements, which are a file's rows. */
    public int elements() {
        return family.holders.length;
    }

    /** Returns the number of sets, which are a file's columns. */
    public int sets() {
        return family.costs.length;
    }

    /** Returns the cost of a set. */
    public double cost(int set) {
        return family.costs[set];
    }

    /** Returns the elements of a set, in rising order. */
    public int[] members(int set) {
        return family.members[set].clone();
    }

    /** Finds the cheapest cover, however long that takes. */
    public Cover solve() {
        return solve(Options.defaults());
    }

    /**
     * Finds the cheapest cover, or at a limit the best so far. A gap of up to the default is closed entirely. In a
     * start, and in what a listener hears, a set's value is 1 or 0, and its name is its number: in a file, from 1.
     */
    public Cover solve(Options options) {
        boolean whole = Arrays.stream(family.costs).allMatch(cost -> cost == Math.rint(cost));
        Attempt attempt = new Attempt("a set covering problem", options, whole, firstNumber, this::marks);
        Optional<double[]> start = attempt.start(sets(), "sets");
        OptionalInt bare = IntStream.range(0, elements())
                .filter(element -> family.holders[element].length == 0)
                .findFirst();
        Status claim = attempt.perform(
                elements(),
                sets(),
                kernels -> bare.isPresent()
                        ? Status.INFEASIBLE
                        : new Coverer(family, attempt.board, kernels, attempt.run).solve(start.orElse(null)));
        int[] sets = attempt.board.solution();
        if (sets != null) return Cover.checked(family, sets, claim, attempt);
        return new Cover(attempt.without(claim, "no set holds element " + (bare.orElse(0) + firstNumber)), new int[0]);
    }

    private double[] marks(int[] cover) {
        double[] marks = new double[sets()];
        for (int set : cover) marks[set] = 1;
        return marks;
    }

    @Override
    public String toString() {
        return elements()
                + (elements() == 1 ? " element, " : " elements, ")
                + sets()
                + (sets() == 1 ? " set" : " sets");
    }
}
