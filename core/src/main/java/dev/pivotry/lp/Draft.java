package dev.pivotry.lp;

import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.VariableType;
import dev.pivotry.model.written.Handover;
import dev.pivotry.run.Pace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A linear problem that grows by rows, columns and entries. */
public final class Draft {
    private final DoubleStream.Builder costs = DoubleStream.builder();
    private final DoubleStream.Builder lower = DoubleStream.builder();
    private final DoubleStream.Builder upper = DoubleStream.builder();
    private final DoubleStream.Builder rowLower = DoubleStream.builder();
    private final DoubleStream.Builder rowUpper = DoubleStream.builder();
    private final IntStream.Builder entryRows = IntStream.builder();
    private final IntStream.Builder entryColumns = IntStream.builder();
    private final DoubleStream.Builder entries = DoubleStream.builder();
    private final List<VariableType> types = new ArrayList<>();
    private int rows;

    /** Starts with the rows and the matrix of a problem, and its columns under other costs and bounds. */
    public static Draft from(
            Problem problem, IntToDoubleFunction cost, IntToDoubleFunction least, IntToDoubleFunction most) {
        Draft draft = new Draft();
        for (int row = 0; row < problem.rows(); row++) draft.addRow(problem.rowLower(row), problem.rowUpper(row));
        SparseMatrix matrix = problem.matrix().toSparse();
        for (int col = 0; col < problem.columns(); col++) {
            draft.addColumn(
                    cost.applyAsDouble(col), least.applyAsDouble(col), most.applyAsDouble(col), problem.type(col));
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
                draft.addEntry(matrix.rowIndex(e), col, matrix.value(e));
            }
        }
        return draft;
    }

    /** Adds a row, and returns its number. */
    public int addRow(double least, double most) {
        rowLower.add(least);
        rowUpper.add(most);
        return rows++;
    }

    /** Adds a column, and returns its number. */
    public int addColumn(double cost, double least, double most, VariableType type) {
        costs.add(cost);
        lower.add(least);
        upper.add(most);
        types.add(type);
        return types.size() - 1;
    }

    /** Adds an entry, unless it is zero. */
    public void addEntry(int row, int col, double value) {
        if (value == 0) return;
        entryRows.add(row);
        entryColumns.add(col);
        entries.add(value);
    }

    /** Ends the draft. */
    public Problem.Builder toBuilder(Sense sense) {
        return toBuilder(sense, () -> {});
    }

    /** The same, for a draft so large that it must poll. */
    public Problem.Builder toBuilder(Sense sense, Runnable checkpoint) {
        Problem.Builder builder = onMatrix(checkpoint);
        checkpoint.run();
        builder.objective(sense, costs.build().toArray());
        checkpoint.run();
        builder.columnBounds(lower.build().toArray(), upper.build().toArray());
        checkpoint.run();
        builder.rowBounds(rowLower.build().toArray(), rowUpper.build().toArray());
        checkpoint.run();
        return builder.types(types.toArray(VariableType[]::new));
    }

    /**
     * Sorts the entries into columns, where they keep their order. Columns that need no more tidying are handed over as
     * they are, since checking and copying them could not poll.
     */
    private Problem.Builder onMatrix(Runnable checkpoint) {
        int[] columnOf = entryColumns.build().toArray();
        int[] starts = new int[types.size() + 1];
        for (int k = 0; k < columnOf.length; k++) {
            Pace.poll(k, checkpoint);
            starts[columnOf[k] + 1]++;
        }
        for (int col = 0; col < types.size(); col++) starts[col + 1] += starts[col];
        int[] next = starts.clone();
        int[] indices = new int[columnOf.length];
        checkpoint.run();
        double[] values = new double[columnOf.length];
        checkpoint.run();
        int[] rowOf = entryRows.build().toArray();
        checkpoint.run();
        double[] valueOf = entries.build().toArray();
        boolean tidy = true;
        for (int k = 0; k < columnOf.length; k++) {
            Pace.poll(k, checkpoint);
            int at = next[columnOf[k]]++;
            indices[at] = rowOf[k];
            values[at] = valueOf[k];
            int above = at == starts[columnOf[k]] ? -1 : indices[at - 1];
            tidy &= above < rowOf[k] && rowOf[k] < rows && Double.isFinite(valueOf[k]);
        }
        if (!tidy) return Problem.builder(SparseMatrix.ofColumns(rows, types.size(), starts, indices, values));
        Problem.Builder builder = Problem.builder(SparseMatrix.ofColumns(0, 0, new int[1], indices, values));
        new Handover.OfMatrix(rows, starts, indices, values).to(builder);
        return builder;
    }
}
