package dev.pivotry.cli.solution;

import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Problem;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** The numbers that a solution file gives by name, for the variables or the rows. Those that it leaves out are 0. */
final class Vector {
    private final String kind;
    private final ToIntFunction<String> positions;
    private final double[] values;
    private final BitSet given = new BitSet();

    private Vector(String kind, ToIntFunction<String> positions, int size) {
        this.kind = kind;
        this.positions = positions;
        this.values = new double[size];
    }

    static Vector ofColumns(Problem problem) {
        return new Vector("variable", problem::columnIndex, problem.columns());
    }

    static Vector ofRows(Problem problem) {
        return new Vector("row", problem::rowIndex, problem.rows());
    }

    boolean knows(String name) {
        return positions.applyAsInt(name) >= 0;
    }

    /** Stores an entry, or returns what is wrong with it. */
    Optional<String> put(String name, double value) {
        int index = positions.applyAsInt(name);
        if (index < 0) return Optional.of("unknown " + describe(name) + ", expected a name from the model");
        if (given.get(index)) return Optional.of(describe(name) + " comes twice, expected it once");
        if (!Double.isFinite(value)) return Optional.of(describe(name) + " has no value, expected a finite number");
        given.set(index);
        values[index] = value;
        return Optional.empty();
    }

    private String describe(String name) {
        return kind + " " + TextInput.quote(name);
    }

    double[] values() {
        return values;
    }

    int missing() {
        return values.length - given.cardinality();
    }
}
