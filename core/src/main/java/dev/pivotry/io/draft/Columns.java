package dev.pivotry.io.draft;

import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.VariableType;
import dev.pivotry.model.written.Decimal;
import dev.pivotry.model.written.Fills;
import dev.pivotry.model.written.Handover;
import dev.pivotry.model.written.NameTable;
import dev.pivotry.model.written.Part;
import dev.pivotry.model.written.Sums;
import dev.pivotry.model.written.Written;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The variables that a file has named so far: their bounds, their types and their part in the objective. */
public final class Columns {
    /** The file gave a lower bound. */
    public static final int LOWER = 1;

    /** The file gave an upper bound. */
    public static final int UPPER = 2;

    /** Only whole numbers. */
    public static final int INTEGER = 4;

    /** Zero is allowed beside the bounds. */
    public static final int SEMI = 8;

    /** Declared binary. */
    public static final int BINARY = 16;

    /** The cost's terms are in the side table. */
    private static final int WRITTEN_COST = 32;

    private final NameTable names = new NameTable();
    private final Entries triangle = new Entries(false);
    private final Sums writtenCosts = new Sums();
    private Sums writtenLower = new Sums();
    private Sums writtenUpper = new Sums();
    private double[] costs = new double[256];
    private byte[] marks = new byte[256];

    /** The bounds come after the columns, so these are seldom made twice. They may end before the last column. */
    private double[] lower = {};

    private double[] upper = {};
    private int allMarks;

    /** Whether a cost or a bound needs the builder's own checks: it has overflowed, or is 1e20 or more. */
    private boolean extreme;

    /** Returns the names. */
    public NameTable names() {
        return names;
    }

    /** Returns the number of columns. */
    public int size() {
        return names.size();
    }

    /** Returns the column with this name; a new one is continuous, from 0 up, and has no cost. */
    public int intern(byte[] bytes, int from, int to) {
        return intern(bytes, from, to, NameTable.tail(bytes, from, to));
    }

    /** Returns the column with this name, whose {@link NameTable#tail} is known. */
    public int intern(byte[] bytes, int from, int to, long tail) {
        int col = names.intern(bytes, from, to, tail);
        if (col == costs.length) {
            costs = Arrays.copyOf(costs, 2 * col);
            marks = Arrays.copyOf(marks, 2 * col);
        }
        return col;
    }

    /** Returns whether any column has any of these marks. */
    public boolean anyHas(int mark) {
        return (allMarks & mark) != 0;
    }

    /** Returns whether a column has any of these marks. */
    public boolean has(int col, int mark) {
        return (marks[col] & mark) != 0;
    }

    /** Gives a column these marks. */
    public void mark(int col, int mark) {
        marks[col] |= (byte) mark;
        allMarks |= mark;
    }

    /** Adds to a column's cost. Here and below, {@code written} is the number if its double does not tell it. */
    public void addCost(int col, double value, @Nullable Decimal written) {
        if (written != null || costs[col] != 0 || has(col, WRITTEN_COST)) logCost(col, Decimal.of(value, written));
        costs[col] += value;
        if (Double.isInfinite(costs[col])) extreme = true;
    }

    private void logCost(int col, Decimal term) {
        if (!has(col, WRITTEN_COST) && costs[col] != 0) writtenCosts.add(col, Decimal.of(costs[col], null));
        mark(col, WRITTEN_COST);
        writtenCosts.add(col, term);
    }

    /** Adds to Q at (i, j) and, off the diagonal, also at (j, i). */
    public void addCurvature(int i, int j, double value) {
        triangle.add(Math.max(i, j), Math.min(i, j), value);
    }

    /** Returns a column's lower bound. */
    public double lower(int col) {
        return has(col, LOWER) ? lower[col] : 0;
    }

    /** Returns a column's upper bound. */
    public double upper(int col) {
        return has(col, UPPER) ? upper[col] : Double.POSITIVE_INFINITY;
    }

    /** Sets a column's lower bound. */
    public void setLower(int col, double value) {
        admit(col, value);
        lower[col] = value + 0.0;
        mark(col, LOWER);
    }

    /** Sets a column's upper bound. */
    public void setUpper(int col, double value) {
        admit(col, value);
        upper[col] = value + 0.0;
        mark(col, UPPER);
    }

    private void admit(int col, double bound) {
        if (col >= lower.length) resizeBounds(Math.max(size(), 2 * lower.length));
        if (Math.abs(bound) >= Problem.INFINITE_BOUND && Double.isFinite(bound)) extreme = true;
    }

    private void resizeBounds(int length) {
        double[] old = upper;
        upper = Fills.of(length, Double.POSITIVE_INFINITY);
        System.arraycopy(old, 0, upper, 0, Math.min(length, old.length));
        lower = Arrays.copyOf(lower, length);
    }

    /** Sets a lower bound from a position in the file, with a warning if it overrules an earlier one. */
    public void readLower(TextInput in, int position, int col, double value, @Nullable Decimal written) {
        if (written != null || has(col, LOWER)) writtenLower.replace(col, written);
        if (has(col, LOWER)) overruled(in, position, col, lower[col], value);
        setLower(col, Limits.lower(in, position, value));
    }

    /** Sets an upper bound from a position in the file, with a warning if it overrules an earlier one. */
    public void readUpper(TextInput in, int position, int col, double value, @Nullable Decimal written) {
        if (written != null || has(col, UPPER)) writtenUpper.replace(col, written);
        if (has(col, UPPER)) overruled(in, position, col, upper[col], value);
        setUpper(col, Limits.upper(in, position, value));
    }

    private void overruled(TextInput in, int position, int col, double old, double value) {
        if (old == value || Double.isInfinite(old)) return;
        in.warn("repeated bounds", position, "this replaces an earlier bound of " + TextInput.quote(names.get(col)));
    }

    /** Narrows the bounds of the binary columns to lie within 0 and 1. */
    public void narrowBinaries() {
        if (!anyHas(BINARY)) return;
        if (!writtenLower.isEmpty()) {
            writtenLower = writtenLower.without((col, bound) -> has((int) col, BINARY) && bound.signum() < 0);
        }
        if (!writtenUpper.isEmpty()) {
            writtenUpper = writtenUpper.without(
                    (col, bound) -> has((int) col, BINARY) && bound.value().compareTo(BigDecimal.ONE) > 0);
        }
        for (int col = 0; col < size(); col++) {
            if (!has(col, BINARY)) continue;
            setLower(col, Math.max(0, lower(col)));
            setUpper(col, Math.min(1, upper(col)));
        }
    }

    /** Hands everything to a builder. */
    public void fill(Problem.Builder builder, Sense sense) {
        int count = size();
        if (lower.length != count) resizeBounds(count);
        costs = Arrays.copyOf(costs, count);
        new Handover.OfColumns(names, sense == Sense.MAXIMIZE, costs, lower, upper).to(builder);
        if (extreme) builder.objective(sense, costs).columnBounds(lower, upper);
        if (anyHas(INTEGER | SEMI)) {
            VariableType[] types = new VariableType[count];
            for (int col = 0; col < count; col++) types[col] = type(col);
            builder.types(types);
        }
        Written.attach(builder, Part.COST, writtenCosts);
        Written.attach(builder, Part.COLUMN_LOWER, writtenLower);
        Written.attach(builder, Part.COLUMN_UPPER, writtenUpper);
        if (triangle.size() > 0) builder.hessian(mirrored(triangle.toSparse(count, count)));
    }

    private VariableType type(int col) {
        if (has(col, SEMI)) return has(col, INTEGER) ? VariableType.SEMI_INTEGER : VariableType.SEMI_CONTINUOUS;
        return has(col, INTEGER) ? VariableType.INTEGER : VariableType.CONTINUOUS;
    }

    private static SparseMatrix mirrored(SparseMatrix half) {
        Entries both = new Entries(false);
        for (int col = 0; col < half.columns(); col++) {
            for (int k = half.start(col); k < half.start(col + 1); k++) {
                both.add(half.rowIndex(k), col, half.value(k));
                if (half.rowIndex(k) != col) both.add(col, half.rowIndex(k), half.value(k));
            }
        }
        return both.toSparse(half.rows(), half.columns());
    }
}
