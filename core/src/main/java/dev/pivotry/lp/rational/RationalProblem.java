package dev.pivotry.lp.rational;

import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.written.Decimal;
import dev.pivotry.model.written.Part;
import dev.pivotry.model.written.Sums;
import dev.pivotry.model.written.Written;
import dev.pivotry.run.Run;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The linear part of a problem in fractions: a file's decimals as written, and any other double as its shortest
 * decimal. Costs are in the problem's own sense, an infinite bound is null, and every denominator is positive. The
 * entries of column {@code j} have the positions {@code start(j)} up to {@code start(j + 1)}, in rising row order, and
 * none is zero.
 */
public final class RationalProblem {
    /** Past this, a few bytes such as 1e-999999999 would stand for a number that fills the heap. */
    private static final int MOST_PLACES = 10_000;

    private final Problem problem;
    private final BigFraction constant;
    private final @Nullable BigFraction[] costs;
    private final @Nullable BigFraction[] columnLower;
    private final @Nullable BigFraction[] columnUpper;
    private final @Nullable BigFraction[] rowLower;
    private final @Nullable BigFraction[] rowUpper;
    private final int[] starts;
    private final int[] rowIndices;
    private final BigFraction[] values;

    private RationalProblem(Problem problem, Run run) {
        this.problem = problem;
        Source source = new Source(problem, run);
        constant = finite(source.vector(Part.CONSTANT, 1, k -> problem.constant())[0]);
        costs = source.vector(Part.COST, columns(), problem::cost);
        columnLower = source.vector(Part.COLUMN_LOWER, columns(), problem::columnLower);
        columnUpper = source.vector(Part.COLUMN_UPPER, columns(), problem::columnUpper);
        rowLower = source.vector(Part.ROW_LOWER, rows(), problem::rowLower);
        rowUpper = source.vector(Part.ROW_UPPER, rows(), problem::rowUpper);
        SparseMatrix matrix = problem.matrix().toSparse();
        // A written entry may have no double, where terms cancelled or a number underflowed.
        NavigableMap<Long, BigDecimal> written = source.written(Part.ENTRY);
        starts = new int[columns() + 1];
        rowIndices = new int[matrix.start(columns()) + written.size()];
        values = new BigFraction[rowIndices.length];
        for (int col = 0; col < columns(); col++) {
            starts[col + 1] = starts[col];
            int k = matrix.start(col);
            int end = matrix.start(col + 1);
            while (!written.isEmpty() && written.firstKey() < Sums.place(0, col + 1)) {
                Map.Entry<Long, BigDecimal> entry = written.pollFirstEntry();
                int row = entry.getKey().intValue();
                for (; k < end && matrix.rowIndex(k) <= row; k++) {
                    if (matrix.rowIndex(k) < row) append(col, matrix.rowIndex(k), source.fraction(matrix.value(k)));
                }
                append(col, row, source.fraction(entry.getValue()));
            }
            for (; k < end; k++) append(col, matrix.rowIndex(k), source.fraction(matrix.value(k)));
        }
    }

    /**
     * Returns a problem's numbers.
     *
     * @throws PivotryException if one has too many decimal places to be held as a fraction
     */
    public static RationalProblem of(Problem problem) {
        return of(problem, new Run(Options.defaults()));
    }

    /** Returns a problem's numbers, within the limits of a run. */
    public static RationalProblem of(Problem problem, Run run) {
        return new RationalProblem(problem, run);
    }

    private void append(int col, int row, BigFraction value) {
        if (value.signum() == 0) return;
        rowIndices[starts[col + 1]] = row;
        values[starts[col + 1]++] = value;
    }

    private static BigFraction finite(@Nullable BigFraction value) {
        return Objects.requireNonNull(value);
    }

    /** Returns the problem in doubles, which has the names and the sense. */
    public Problem problem() {
        return problem;
    }

    /** Returns the number of constraints. */
    public int rows() {
        return problem.rows();
    }

    /** Returns the number of variables. */
    public int columns() {
        return problem.columns();
    }

    /** Returns the objective's constant term. */
    public BigFraction constant() {
        return constant;
    }

    /** Returns a column's coefficient in the objective. */
    public BigFraction cost(int col) {
        return finite(costs[col]);
    }

    /** Returns a column's lower bound, or null. */
    public @Nullable BigFraction columnLower(int col) {
        return columnLower[col];
    }

    /** Returns a column's upper bound, or null. */
    public @Nullable BigFraction columnUpper(int col) {
        return columnUpper[col];
    }

    /** Returns a row's lower bound, or null. */
    public @Nullable BigFraction rowLower(int row) {
        return rowLower[row];
    }

    /** Returns a row's upper bound, or null. */
    public @Nullable BigFraction rowUpper(int row) {
        return rowUpper[row];
    }

    /** Returns the position of a column's first entry; {@code start(columns())} is the number of entries. */
    public int start(int col) {
        return starts[col];
    }

    /** Returns the row of the entry at a position. */
    public int rowIndex(int position) {
        return rowIndices[position];
    }

    /** Returns the value of the entry at a position. */
    public BigFraction value(int position) {
        return values[position];
    }

    /** Returns one entry. */
    public BigFraction get(int row, int col) {
        int at = Arrays.binarySearch(rowIndices, starts[col], starts[col + 1], row);
        return at < 0 ? BigFraction.ZERO : values[at];
    }

    /** Turns a problem's numbers into fractions; equal doubles share one. */
    private static final class Source {
        private final Problem problem;
        private final Run run;
        private final Map<Double, BigFraction> known = new HashMap<>();
        private int calls;

        Source(Problem problem, Run run) {
            this.problem = problem;
            this.run = run;
        }

        @Nullable
        BigFraction[] vector(Part part, int count, IntToDoubleFunction doubles) {
            Map<Long, BigDecimal> written = written(part);
            @Nullable BigFraction[] vector = new BigFraction[count];
            for (int k = 0; k < count; k++) {
                double value = doubles.applyAsDouble(k);
                if (Double.isInfinite(value)) continue;
                BigDecimal exact = written.get((long) k);
                vector[k] = exact == null ? fraction(value) : fraction(exact);
            }
            return vector;
        }

        NavigableMap<Long, BigDecimal> written(Part part) {
            NavigableMap<Long, BigDecimal> sums = new TreeMap<>();
            Written.of(problem, part).forEach((term, place) -> {
                run.checkpoint();
                if (term == null) sums.remove(place);
                else sums.merge(place, held(term, part, place), BigDecimal::add);
            });
            return sums;
        }

        private BigDecimal held(Decimal term, Part part, long place) {
            if (term.places() <= MOST_PLACES) return term.value();
            String where = switch (part) {
                case CONSTANT -> "the objective's constant";
                case COST -> "the cost of " + problem.columnName((int) place);
                case COLUMN_LOWER, COLUMN_UPPER -> "a bound of " + problem.columnName((int) place);
                case ROW_LOWER, ROW_UPPER, ENTRY -> "a number in row " + problem.rowName((int) place);
            };
            throw new PivotryException(
                    where + " has over " + MOST_PLACES + " decimal places, expected fewer for exact arithmetic");
        }

        BigFraction fraction(double value) {
            if (++calls % 1024 == 0) run.checkpoint();
            return known.computeIfAbsent(value, key -> fraction(Decimal.shortest(key)));
        }

        BigFraction fraction(BigDecimal value) {
            run.checkpoint();
            if (value.scale() <= 0) return BigFraction.of(value.toBigIntegerExact());
            return BigFraction.of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
        }
    }
}
