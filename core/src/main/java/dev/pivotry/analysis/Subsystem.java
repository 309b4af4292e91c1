package dev.pivotry.analysis;

import dev.pivotry.check.Product;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Some rows of a problem, with the columns that they use, as a frame for sets of members. A member is a row, a lower
 * bound or an upper bound; they are numbered in that order, by the whole problem's indices. All sets within one frame
 * give problems of the same shape, so a basis carries over from one to the next.
 */
final class Subsystem {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final Problem whole;
    final int[] rows;
    final int[] columns;
    private final SparseMatrix matrix;

    private Subsystem(Problem whole, int[] rows, int[] columns, SparseMatrix matrix) {
        this.whole = whole;
        this.rows = rows;
        this.columns = columns;
        this.matrix = matrix;
    }

    /** Returns the frame of a whole problem. */
    static Subsystem of(Problem whole) {
        return new Subsystem(
                whole,
                IntStream.range(0, whole.rows()).toArray(),
                IntStream.range(0, whole.columns()).toArray(),
                whole.matrix().toSparse());
    }

    /** Returns the smallest frame for a set within this one. */
    Subsystem around(BitSet members) {
        int[] place = new int[rows.length];
        int height = 0;
        for (int i = 0; i < rows.length; i++) place[i] = members.get(rows[i]) ? height++ : -1;
        int entries = (int) IntStream.range(0, matrix.start(columns.length))
                .filter(e -> place[matrix.rowIndex(e)] >= 0)
                .count();
        int[] kept = new int[columns.length];
        int[] starts = new int[columns.length + 1];
        int[] indices = new int[entries];
        double[] values = new double[entries];
        int width = 0;
        int count = 0;
        for (int j = 0; j < columns.length; j++) {
            for (int e = matrix.start(j); e < matrix.start(j + 1); e++) {
                if (place[matrix.rowIndex(e)] < 0) continue;
                indices[count] = place[matrix.rowIndex(e)];
                values[count++] = matrix.value(e);
            }
            if (count == starts[width] && !members.get(lower(j)) && !members.get(upper(j))) continue;
            kept[width++] = columns[j];
            starts[width] = count;
        }
        return new Subsystem(
                whole,
                Arrays.stream(rows).filter(members::get).toArray(),
                Arrays.copyOf(kept, width),
                SparseMatrix.ofColumns(height, width, Arrays.copyOf(starts, width + 1), indices, values));
    }

    /** Returns the member that is the lower bound of a column of this frame. */
    int lower(int j) {
        return whole.rows() + columns[j];
    }

    /** Returns the member that is the upper bound of a column of this frame. */
    int upper(int j) {
        return whole.rows() + whole.columns() + columns[j];
    }

    /** Returns the frame's rows and finite bounds. */
    BitSet all() {
        BitSet members = new BitSet();
        for (int row : rows) members.set(row);
        for (int j = 0; j < columns.length; j++) {
            members.set(lower(j), Double.isFinite(whole.columnLower(columns[j])));
            members.set(upper(j), Double.isFinite(whole.columnUpper(columns[j])));
        }
        return members;
    }

    /** Returns the problem of meeting these members alone. It has no objective. */
    Problem problem(BitSet members) {
        double[] lower = new double[columns.length];
        double[] upper = new double[columns.length];
        Arrays.setAll(lower, j -> members.get(lower(j)) ? whole.columnLower(columns[j]) : -INFINITY);
        Arrays.setAll(upper, j -> members.get(upper(j)) ? whole.columnUpper(columns[j]) : INFINITY);
        double[] least = new double[rows.length];
        double[] most = new double[rows.length];
        Arrays.setAll(least, i -> members.get(rows[i]) ? whole.rowLower(rows[i]) : -INFINITY);
        Arrays.setAll(most, i -> members.get(rows[i]) ? whole.rowUpper(rows[i]) : INFINITY);
        return Problem.builder(matrix)
                .columnBounds(lower, upper)
                .rowBounds(least, most)
                .build();
    }

    /**
     * Returns those of the members that a Farkas ray uses. The ray is by the whole problem's rows.
     *
     * @param cancelled the share of its largest term up to which a column's sum needs no bound
     */
    BitSet support(double[] ray, BitSet members, double cancelled) {
        BitSet used = new BitSet();
        for (int row : rows) used.set(row, ray[row] != 0);
        Product sums = Product.ofTranspose(matrix, gather(ray));
        for (int j = 0; j < columns.length; j++) {
            double sum = sums.sums()[j];
            if (Math.abs(sum) > cancelled * sums.largest()[j]) used.set(sum > 0 ? upper(j) : lower(j));
        }
        used.and(members);
        return used;
    }

    /** Returns, by member, the size of the multiplier that a ray gives to its row or column. */
    double[] multiplierSizes(double[] ray) {
        double[] sizes = new double[whole.rows() + 2 * whole.columns()];
        for (int row : rows) sizes[row] = Math.abs(ray[row]);
        double[] sums = Product.ofTranspose(matrix, gather(ray)).sums();
        for (int j = 0; j < columns.length; j++) {
            sizes[lower(j)] = Math.abs(sums[j]);
            sizes[upper(j)] = Math.abs(sums[j]);
        }
        return sizes;
    }

    /** Returns a copy of a set, less one member. */
    static BitSet without(BitSet members, int member) {
        BitSet rest = (BitSet) members.clone();
        rest.clear(member);
        return rest;
    }

    /** Takes a vector by the whole problem's rows to one by the frame's. */
    double[] gather(double[] byWholeRows) {
        return Arrays.stream(rows).mapToDouble(row -> byWholeRows[row]).toArray();
    }

    /** Takes a vector by the frame's rows to one by the whole problem's. */
    double[] spread(double[] byOwnRows) {
        double[] spread = new double[whole.rows()];
        for (int i = 0; i < rows.length; i++) spread[rows[i]] = byOwnRows[i];
        return spread;
    }
}
