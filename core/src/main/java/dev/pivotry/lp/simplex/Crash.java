package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.linalg.sparse.CountLists;
import java.util.function.IntPredicate;

/**
 * Builds a triangular first basis. The logical of an equation is fixed and has to leave the basis anyway, so a column
 * takes its place at no cost in iterations. The equation with the fewest open columns goes first; it takes the roomiest
 * of them and closes the others, which keeps the basis triangular.
 */
final class Crash {
    /** A pivot must reach this share of its column's largest entry, which keeps the basis well conditioned. */
    private static final double PIVOT_SHARE = 0.5;

    private final Vertex vertex;
    private final Columns matrix;
    private final RowMatrix byRows;
    private final boolean[] open;

    /** The open columns in each equation that is still to be filled; zero for other rows. */
    private final int[] counts;

    private final CountLists equations;
    private int fewest;

    private Crash(Vertex vertex, IntPredicate allowed) {
        this.vertex = vertex;
        matrix = vertex.lp.matrix;
        byRows = vertex.byRows;
        int columns = vertex.lp.columns;
        open = new boolean[columns];
        counts = new int[vertex.lp.rows];
        equations = new CountLists(vertex.lp.rows, columns);
        equations.clear(columns);
        for (int col = 0; col < columns; col++) open[col] = vertex.range(col) > 0 && allowed.test(col);
        for (int row = 0; row < counts.length; row++) {
            if (vertex.range(columns + row) > 0) continue;
            for (int e = byRows.start[row]; e < byRows.start[row + 1]; e++) {
                if (open[byRows.index[e]]) counts[row]++;
            }
            if (counts[row] > 0) equations.add(row, counts[row]);
        }
    }

    /** Changes the basis of the logicals, with columns that pass a test. */
    static void triangular(Vertex vertex, IntPredicate allowed) {
        new Crash(vertex, allowed).fill();
    }

    private void fill() {
        int[] basis = vertex.basic.clone();
        while (fewest <= open.length) {
            int row = equations.first(fewest);
            if (row == CountLists.END) {
                fewest++;
                continue;
            }
            equations.remove(row);
            counts[row] = 0;
            int col = choose(row);
            if (col == Vertex.NONE) continue;
            basis[row] = col;
            for (int e = byRows.start[row]; e < byRows.start[row + 1]; e++) close(byRows.index[e]);
        }
        vertex.setBasis(basis);
    }

    private int choose(int row) {
        int best = Vertex.NONE;
        for (int e = byRows.start[row]; e < byRows.start[row + 1]; e++) {
            int col = byRows.index[e];
            if (open[col] && (best == Vertex.NONE || isBetter(col, best)) && isStable(col, byRows.value[e])) best = col;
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
