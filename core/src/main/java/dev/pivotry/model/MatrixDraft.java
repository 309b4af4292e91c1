package dev.pivotry.model;

import java.util.Arrays;
import java.util.BitSet;

/** A matrix and the edits since it was last made. An unchanged matrix is never copied. */
final class MatrixDraft {
    private static final SparseMatrix EMPTY = new SparseMatrix(0, new int[1], new int[0], new double[0]);

    private Matrix base;
    private Triplets edits = new Triplets();

    /** The edits that replace an entry. The others add to it. */
    private final BitSet replacing = new BitSet();

    MatrixDraft() {
        this(EMPTY);
    }

    MatrixDraft(Matrix base) {
        this.base = base;
    }

    void add(int row, int col, double value) {
        edits.add(row, col, value);
    }

    void set(int row, int col, double value) {
        replacing.set(edits.size());
        edits.add(row, col, value);
    }

    /** Returns a mark to which {@link #undo} can take back later calls of {@link #add}. */
    int mark() {
        return edits.size();
    }

    void undo(int mark) {
        edits.truncate(mark);
    }

    /** Returns the matrix with every edit, grown to a size. */
    Matrix matrix(int rows, int columns) {
        if (edits.size() == 0 && base.rows() == rows && base.columns() == columns) return base;
        base = stored(merged(base.toSparse(), rows, columns));
        edits = new Triplets();
        replacing.clear();
        return base;
    }

    /** Renumbers the rows and columns, in their order, and drops those whose new place is -1. */
    void renumber(int[] rowPlaces, int[] columnPlaces) {
        SparseMatrix old = matrix(rowPlaces.length, columnPlaces.length).toSparse();
        int[] starts = new int[kept(columnPlaces) + 1];
        int[] indices = new int[old.start(old.columns())];
        double[] values = new double[indices.length];
        int count = 0;
        for (int col = 0; col < columnPlaces.length; col++) {
            if (columnPlaces[col] < 0) continue;
            for (int k = old.start(col); k < old.start(col + 1); k++) {
                if (rowPlaces[old.rowIndex(k)] < 0) continue;
                indices[count] = rowPlaces[old.rowIndex(k)];
                values[count++] = old.value(k);
            }
            starts[columnPlaces[col] + 1] = count;
        }
        base = stored(trimmed(kept(rowPlaces), starts, indices, values));
    }

    /** Returns where each of so many lines comes to stand when some are removed; -1 for those. */
    static int[] places(int count, BitSet removed) {
        int[] places = new int[count];
        int next = 0;
        for (int k = 0; k < count; k++) places[k] = removed.get(k) ? -1 : next++;
        return places;
    }

    private static int kept(int[] places) {
        return Arrays.stream(places).max().orElse(-1) + 1;
    }

    /** A dense matrix stays dense. */
    private Matrix stored(SparseMatrix matrix) {
        if (base instanceof SparseMatrix) return matrix;
        SparseMatrix byRow = matrix.transpose();
        return DenseMatrix.generate(matrix.rows(), matrix.columns(), (row, entries) -> {
            for (int k = byRow.start(row); k < byRow.start(row + 1); k++) entries[byRow.rowIndex(k)] = byRow.value(k);
        });
    }

    private SparseMatrix merged(SparseMatrix old, int rows, int columns) {
        int[] editStarts = new int[columns + 1];
        int[] order = edits.byColumn(editStarts);
        int[] starts = new int[columns + 1];
        int[] indices = new int[Math.addExact(old.start(old.columns()), order.length)];
        double[] values = new double[indices.length];
        double[] column = new double[rows];
        int[] listedIn = new int[rows];
        int count = 0;
        for (int col = 0; col < columns; col++) {
            int end = count;
            for (int k = col < old.columns() ? old.start(col) : 0; col < old.columns() && k < old.start(col + 1); k++) {
                int row = old.rowIndex(k);
                indices[end++] = row;
                listedIn[row] = col + 1;
                column[row] = old.value(k);
            }
            boolean sorted = true;
            for (int k = editStarts[col]; k < editStarts[col + 1]; k++) {
                int edit = order[k];
                int row = edits.row(edit);
                if (listedIn[row] == col + 1) {
                    column[row] = edits.value(edit) + (replacing.get(edit) ? 0 : column[row]);
                    continue;
                }
                sorted &= end == count || indices[end - 1] < row;
                indices[end++] = row;
                listedIn[row] = col + 1;
                column[row] = edits.value(edit);
            }
            if (!sorted) Arrays.sort(indices, count, end);
            for (int k = count; k < end; k++) {
                double value = column[indices[k]];
                if (!Double.isFinite(value)) throw Numbers.badEntry(indices[k], col, value);
                if (value == 0) continue;
                indices[count] = indices[k];
                values[count++] = value;
            }
            starts[col + 1] = count;
        }
        return trimmed(rows, starts, indices, values);
    }

    private static SparseMatrix trimmed(int rows, int[] starts, int[] indices, double[] values) {
        int count = starts[starts.length - 1];
        if (count == values.length) return new SparseMatrix(rows, starts, indices, values);
        return new SparseMatrix(rows, starts, Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
    }
}
