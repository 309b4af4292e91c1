package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.linalg.sparse.CountLists;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Builds a triangular first basis. The logical of an equation is fixed and has to leave the basis anyway, so a column
 * takes its place at no cost in iterations. The equation with the fewest open columns goes first; it takes the roomiest
 * of them and closes the others, which keeps the basis triangular.
 */
final class Crash {
    /** A pivot must reach this share of its column's largest entry. */
    private static final double PIVOT_SHARE = 0.1;

    private final Vertex vertex;
    private final Columns matrix;
    private final RowMatrix byRows;
    private final boolean[] open;

    /** The open columns in each equation that is still to be filled; zero for other rows. */
    private final int[] counts;

    /** What the columns so far put into each row, in a solve of |B| x = 1 with no cancellation. */
    private final double[] load;

    private final CountLists equations;
    private int fewest;

    private Crash(Vertex vertex, IntPredicate allowed) {
        this.vertex = vertex;
        matrix = vertex.lp.matrix;
        byRows = vertex.byRows;
        byRows.holdAll(vertex.position);
        int columns = vertex.lp.columns;
        open = new boolean[columns];
        counts = new int[vertex.lp.rows];
        load = new double[vertex.lp.rows];
        equations = new CountLists(vertex.lp.rows, columns);
        equations.clear(columns);
        for (int col = 0; col < columns; col++) open[col] = vertex.range(col) > 0 && allowed.test(col);
        for (int row = 0; row < counts.length; row++) {
            vertex.pace(row);
            if (vertex.range(columns + row) > 0) continue;
            for (int e = byRows.start[row]; e < byRows.start[row + 1]; e++) {
                if (open[byRows.index[e]]) counts[row]++;
            }
            if (counts[row] > 0) equations.add(row, counts[row]);
        }
    }

    /**
     * Changes the basis of the logicals, with columns that pass a test.
     *
     * @param largestGrowth the most that a pivot's row of the inverse may sum to; along a chain it can grow
     *     exponentially
     */
    static void triangular(Vertex vertex, IntPredicate allowed, double largestGrowth) {
        new Crash(vertex, allowed).fill(largestGrowth);
    }

    private void fill(double largestGrowth) {
        int[] basis = vertex.basic.clone();
        for (int step = 0; fewest <= open.length; step++) {
            vertex.pace(step);
            int row = equations.first(fewest);
            if (row == CountLists.END) {
                fewest++;
                continue;
            }
            equations.remove(row);
            counts[row] = 0;
            int entry = choose(row);
            if (entry == Vertex.NONE) continue;
            int col = byRows.index[entry];
            double growth = (1 + load[row]) / Math.abs(byRows.value[entry]);
            if (growth > largestGrowth) continue;
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                load[matrix.index()[e]] += growth * Math.abs(matrix.value()[e]);
            }
            basis[row] = col;
            for (int e = byRows.start[row]; e < byRows.start[row + 1]; e++) close(byRows.index[e]);
        }
        if (!Arrays.equals(basis, vertex.basic)) vertex.setBasis(basis);
    }

    /** Returns the place in the matrix by rows of the pivot for an equation. */
    private int choose(int row) {
        int best = Vertex.NONE;
        for (int e = byRows.start[row]; e < byRows.start[row + 1]; e++) {
            int col = byRows.index[e];
            boolean better = open[col] && (best == Vertex.NONE || isBetter(col, byRows.index[best]));
            if (better && isStable(col, byRows.value[e])) best = e;
        }
        return best;
    }

    /** Prefers fewer bounds, then fewer entries, then a lower cost. */
    private boolean isBetter(int col, int other) {
        if (bounds(col) != bounds(other)) return bounds(col) < bounds(other);
        if (matrix.length(col) != matrix.length(other)) return matrix.length(col) < matrix.length(other);
        return vertex.cost[col] < vertex.cost[other];
    }

    private int bounds(int col) {
        return (Double.isFinite(vertex.lower[col]) ? 1 : 0) + (Double.isFinite(vertex.upper[col]) ? 1 : 0);
    }

    private boolean isStable(int col, double pivot) {
        for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
            if (Math.abs(pivot) < PIVOT_SHARE * Math.abs(matrix.value()[e])) return false;
        }
        return true;
    }

    private void close(int col) {
        if (!open[col]) return;
        open[col] = false;
        for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
            int row = matrix.index()[e];
            if (counts[row] == 0) continue;
            equations.remove(row);
            if (--counts[row] == 0) continue;
            equations.add(row, counts[row]);
            fewest = Math.min(fewest, counts[row]);
        }
    }
}
