package dev.pivotry.testing;

import dev.pivotry.analysis.Conflict;
import dev.pivotry.analysis.Side;
import dev.pivotry.model.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Copies of a problem with some numbers changed, for testing what an analysis says of it. */
public final class Changes {
    private static final double INF = Double.POSITIVE_INFINITY;

    private Changes() {}

    /** Returns the values of a function from 0 on. */
    public static double[] each(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    /** Changes one cost. */
    public static Problem withCost(Problem p, int col, double cost) {
        return p.toBuilder()
                .objective(p.sense(), each(p.columns(), j -> j == col ? cost : p.cost(j)))
                .build();
    }

    /** Changes one right-hand side. */
    public static Problem withSide(Problem p, int row, Side side, double value) {
        return p.toBuilder()
                .rowBounds(
                        each(p.rows(), i -> i == row && side != Side.UPPER ? value : p.rowLower(i)),
                        each(p.rows(), i -> i == row && side != Side.LOWER ? value : p.rowUpper(i)))
                .build();
    }

    /** Returns a conflict's members as one list, each name after r, l or u for its kind. */
    public static List<String> members(Conflict conflict) {
        List<String> members = new ArrayList<>();
        conflict.rows().forEach(name -> members.add("r" + name));
        conflict.lowerBounds().forEach(name -> members.add("l" + name));
        conflict.upperBounds().forEach(name -> members.add("u" + name));
        return members;
    }

    /** Keeps only the rows and bounds that {@link #members} would list so, less one, and drops the objective. */
    public static Problem keeping(Problem p, List<String> members, String except) {
        Set<String> kept = new HashSet<>(members);
        kept.remove(except);
        return Problem.builder(p.matrix())
                .rowBounds(
                        each(p.rows(), i -> kept.contains("r" + p.rowName(i)) ? p.rowLower(i) : -INF),
                        each(p.rows(), i -> kept.contains("r" + p.rowName(i)) ? p.rowUpper(i) : INF))
                .columnBounds(
                        each(p.columns(), j -> kept.contains("l" + p.columnName(j)) ? p.columnLower(j) : -INF),
                        each(p.columns(), j -> kept.contains("u" + p.columnName(j)) ? p.columnUpper(j) : INF))
                .build();
    }
}
