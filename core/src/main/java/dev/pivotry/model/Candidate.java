package dev.pivotry.model;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A point that meets the model and every lazy constraint so far. It is accepted unless it violates one that is added
 * now. Pivotry implements this interface, and later releases may add methods.
 */
public interface Candidate extends Incumbent {
    /** Adds the constraint {@code lower <= sum of coefficient times column <= upper} for the rest of the search. */
    void require(int[] columns, double[] coefficients, double lower, double upper);

    /** Adds a constraint on the variables of the model for the rest of the search. */
    default void require(Relation relation) {
        IntStream.Builder columns = IntStream.builder();
        DoubleStream.Builder coefficients = DoubleStream.builder();
        double shift = Expression.expand(relation.expression, (variable, factor) -> {
            columns.add(column(variable.name()));
            coefficients.add(factor);
        });
        require(
                columns.build().toArray(),
                coefficients.build().toArray(),
                relation.lower - shift,
                relation.upper - shift);
    }

    /** Returns the position of the variable with this name, which must exist. */
    int column(String variableName);
}
