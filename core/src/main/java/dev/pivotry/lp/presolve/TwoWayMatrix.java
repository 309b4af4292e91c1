package dev.pivotry.lp.presolve;

import dev.pivotry.model.SparseMatrix;

/** A sparse matrix held by rows and by columns at once, in which an entry goes in constant time. */
final class TwoWayMatrix {
    /** A row that is this many times as long as the pivot row is searched through the columns instead of read. */
    private static final int LONG = 8;

    final Lines rows;
    final Lines columns;
    private final Effort effort;
    private long entries;

    /** For each column of the pivot row, one more than its place in that row; otherwise zero. */
    private final int[] place;

    /** For each place in the pivot row, the row that was last found to have that column. */
    private int[] met = new int[0];

    /** Makes an empty matrix with room for lines of these lengths. */
    TwoWayMatrix(int[] rowLengths, int[] columnLengths, Effort effort) {
        effort.poll();
        rows = new Lines(rowLengths);
        effort.poll();
        columns = new Lines(columnLengths);
        place = new int[columnLengths.length];
        this.effort = effort;
    }

    static TwoWayMatrix of(SparseMatrix source, Effort effort) {
        effort.poll();
        int[] rowLengths = new int[source.rows()];
        int[] columnLengths = new int[source.columns()];
        for (int col = 0; col < columnLengths.length; col++) {
            columnLengths[col] = source.start(col + 1) - source.start(col);
        }
        effort.poll();
        for (int at = 0, end = source.start(columnLengths.length); at < end; at++) rowLengths[source.rowIndex(at)]++;
        TwoWayMatrix matrix = new TwoWayMatrix(rowLengths, columnLengths, effort);
        matrix.load(source);
        return matrix;
    }

    /** Fills the empty matrix, whose columns are laid out as the source's are. */
    private void load(SparseMatrix source) {
        int[] next = rows.start.clone();
        for (int col = 0; col < columns.count(); col++) {
            for (int at = source.start(col), end = source.start(col + 1); at < end; at++) {
                int inRow = next[source.rowIndex(at)]++;
                columns.set(at, source.rowIndex(at), source.value(at), inRow);
                rows.set(inRow, col, source.value(at), at);
            }
            columns.length[col] = source.start(col + 1) - source.start(col);
            effort.add(columns.length[col]);
        }
        for (int row = 0; row < next.length; row++) rows.length[row] = next[row] - rows.start[row];
        entries = source.nonzeros();
    }

    long entries() {
        return entries;
    }

    /** Adds an entry where there is none. */
    void insert(int row, int col, double value) {
        int inRow = rows.append(row, col, value, columns);
        int inColumn = columns.append(col, row, value, rows);
        rows.twin[inRow] = inColumn;
        columns.twin[inColumn] = inRow;
        entries++;
    }

    void clearRow(int row) {
        clear(rows, row, columns);
    }

    void clearColumn(int col) {
        clear(columns, col, rows);
    }

    private void clear(Lines lines, int line, Lines across) {
        for (int at = lines.start[line], end = lines.end(line); at < end; at++) {
            across.remove(lines.index[at], lines.twin[at], lines);
        }
        entries -= lines.length[line];
        effort.add(lines.length[line]);
        lines.length[line] = 0;
    }

    /** Returns an entry's position among the rows, or -1. */
    int find(int row, int col) {
        effort.add(Math.min(rows.length[row], columns.length[col]));
        if (rows.length[row] <= columns.length[col]) return rows.find(row, col);
        int at = columns.find(col, row);
        return at < 0 ? at : columns.twin[at];
    }

    /** Returns whether {@link #eliminate} would make at most so many new entries. */
    boolean fillsAtMost(int row, int col, long most) {
        int length = rows.length[row];
        if ((length - 1L) * (columns.length[col] - 1) <= most) return true;
        mark(row);
        long fill = 0;
        for (int at = columns.start[col], end = columns.end(col); at < end && fill <= most; at++) {
            int target = columns.index[at];
            if (target != row) fill += length - shared(target, row);
        }
        unmark(row);
        return fill <= most;
    }

    private int shared(int target, int row) {
        int shared = 0;
        if (rows.length[target] > LONG * rows.length[row]) {
            for (int at = rows.start[row], end = rows.end(row); at < end; at++) {
                if (find(target, rows.index[at]) >= 0) shared++;
            }
            return shared;
        }
        for (int at = rows.start[target], end = rows.end(target); at < end; at++) {
            if (place[rows.index[at]] > 0) shared++;
        }
        effort.add(rows.length[target]);
        return shared;
    }

    /** Subtracts multiples of a row from the others until a column is empty, and then clears the row. */
    void eliminate(int row, int col, double pivot) {
        remove(row, find(row, col));
        if (met.length < rows.length[row]) met = new int[2 * rows.length[row]];
        for (int k = 0; k < rows.length[row]; k++) met[k] = -1;
        mark(row);
        while (columns.length[col] > 0) {
            int last = columns.end(col) - 1;
            int target = columns.index[last];
            double multiple = -columns.value[last] / pivot;
            remove(target, columns.twin[last]);
            addRow(target, row, multiple);
        }
        unmark(row);
        clearRow(row);
    }

    private void addRow(int target, int row, double multiple) {
        int first = rows.start[row];
        int length = rows.length[row];
        boolean search = rows.length[target] > LONG * length;
        if (!search) {
            effort.add(rows.length[target]);
            // Backwards, because an entry that cancels is replaced by the last.
            for (int at = rows.end(target) - 1; at >= rows.start[target]; at--) {
                int k = place[rows.index[at]] - 1;
                if (k < 0) continue;
                met[k] = target;
                add(target, at, multiple * rows.value[first + k]);
            }
        }
        for (int k = 0; k < length; k++) {
            if (met[k] == target) continue;
            int col = rows.index[first + k];
            double term = multiple * rows.value[first + k];
            int at = search ? find(target, col) : -1;
            if (at >= 0) {
                add(target, at, term);
            } else if (term != 0) {
                insert(target, col, term);
            }
        }
        effort.add(length);
    }

    private void add(int row, int at, double term) {
        double sum = Rounding.sum(rows.value[at], term);
        rows.value[at] = sum;
        columns.value[rows.twin[at]] = sum;
        if (sum == 0) remove(row, at);
    }

    private void remove(int row, int at) {
        columns.remove(rows.index[at], rows.twin[at], rows);
        rows.remove(row, at, columns);
        entries--;
    }

    private void mark(int row) {
        for (int k = 0; k < rows.length[row]; k++) place[rows.index[rows.start[row] + k]] = k + 1;
        effort.add(rows.length[row]);
    }

    private void unmark(int row) {
        for (int at = rows.start[row], end = rows.end(row); at < end; at++) place[rows.index[at]] = 0;
    }
}
