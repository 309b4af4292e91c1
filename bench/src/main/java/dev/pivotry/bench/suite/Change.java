package dev.pivotry.bench.suite;

import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Revision;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Random changes to a solved model, each aimed at its optimum. */
public enum Change {
    /** Halves the distance of a basic variable from its lower bound, by a new upper bound. */
    NEW_BOUND,
    /** Asks a sum of five basic variables to fall by a tenth of their sizes. */
    NEW_ROW,
    /** Moves the costs of five basic variables by half their size, or by half a typical cost. */
    NEW_COSTS,
    /** Adds a cheaper, slightly different and bounded copy of a basic column. */
    NEW_COLUMN,
    /** Makes an entry of a basic column a tenth larger. */
    NEW_COEFFICIENT,
    /** Removes a row whose dual is not zero. */
    REMOVED_ROW,
    /** Removes a basic column. */
    REMOVED_COLUMN;

    private static final int SEVERAL = 5;

    /** A value this near to a bound, or a dual this near to zero, is not worth aiming at. */
    private static final double NEAR = 1e-4;

    /** Returns the name for a table. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Returns the changed problem of an optimal solution. */
    public Problem apply(Solution optimum, SplittableRandom random) {
        Problem problem = optimum.problem();
        Basis basis = optimum.basis().orElseThrow();
        double[] x = optimum.values();
        int[] cols = pick(
                x.length, j -> basis.column(j) == BasisStatus.BASIC && x[j] - problem.columnLower(j) > NEAR, random);
        int col = cols[0];
        SparseMatrix matrix = problem.matrix().toSparse();
        int[] entries =
                IntStream.range(matrix.start(col), matrix.start(col + 1)).toArray();
        Revision revision = Revision.of(problem);
        switch (this) {
            case NEW_BOUND -> {
                double lower = problem.columnLower(col);
                double room = Double.isFinite(lower) ? x[col] - lower : 1 + Math.abs(x[col]);
                revision.setColumnBounds(col, lower, x[col] - room / 2);
            }
            case NEW_ROW -> {
                double[] ones = Arrays.stream(cols).mapToDouble(j -> 1).toArray();
                double most = Arrays.stream(cols)
                        .mapToDouble(j -> x[j] - Math.max(NEAR, Math.abs(x[j]) / 10))
                        .sum();
                revision.addRow("new row", Double.NEGATIVE_INFINITY, most, cols, ones);
            }
            case NEW_COSTS -> {
                for (int j : cols) revision.setCost(j, problem.cost(j) + worsening(problem, j));
            }
            case NEW_COLUMN ->
                revision.addColumn(
                        "new column",
                        problem.cost(col) - worsening(problem, col),
                        0,
                        1 + Math.abs(x[col]),
                        Arrays.stream(entries).map(matrix::rowIndex).toArray(),
                        Arrays.stream(entries)
                                .mapToDouble(k -> matrix.value(k) * random.nextDouble(0.95, 1.05))
                                .toArray());
            case NEW_COEFFICIENT -> {
                int k = entries[random.nextInt(entries.length)];
                revision.setCoefficient(matrix.rowIndex(k), col, 1.1 * matrix.value(k));
            }
            case REMOVED_ROW -> {
                double[] duals = optimum.duals();
                revision.removeRows(pick(duals.length, i -> Math.abs(duals[i]) > NEAR, random)[0]);
            }
            case REMOVED_COLUMN -> revision.removeColumns(col);
        }
        return revision.build();
    }

    private static double worsening(Problem problem, int col) {
        double typical = IntStream.range(0, problem.columns())
                .mapToDouble(j -> Math.abs(problem.cost(j)))
                .average()
                .orElse(0);
        return problem.sense().sign() * (problem.cost(col) == 0 ? typical : Math.abs(problem.cost(col))) / 2;
    }

    /** Picks up to five that pass a test, or any if none does. */
    private static int[] pick(int count, IntPredicate test, SplittableRandom random) {
        int[] passed = IntStream.range(0, count).filter(test).toArray();
        if (passed.length == 0) return new int[] {random.nextInt(count)};
        return random.ints(0, passed.length)
                .distinct()
                .limit(Math.min(SEVERAL, passed.length))
                .map(k -> passed[k])
                .toArray();
    }
}
