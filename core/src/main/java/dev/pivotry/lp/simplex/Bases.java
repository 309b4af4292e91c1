package dev.pivotry.lp.simplex;

import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import java.util.Arrays;

/** Converts between a {@link Vertex} and a {@link Basis}. A row's activity is minus its logical, so the sides swap. */
final class Bases {
    private Bases() {}

    /** Moves to a basis. If it has too many basic variables the last are left out; if too few, logicals are added. */
    static void load(Basis basis, Vertex vertex) {
        ScaledLp lp = vertex.lp;
        if (basis.rows() != lp.rows || basis.columns() != lp.columns) {
            throw new IllegalArgumentException("the basis has " + basis.rows() + " rows and " + basis.columns()
                    + " columns, expected " + lp.rows + " and " + lp.columns);
        }
        int[] basic = new int[lp.rows];
        int count = 0;
        for (int col = 0; col < lp.variables && count < lp.rows; col++) {
            if (status(basis, col) == BasisStatus.BASIC) basic[count++] = col;
        }
        for (int col = lp.columns; count < lp.rows; col++) {
            if (status(basis, col) != BasisStatus.BASIC) basic[count++] = col;
        }
        vertex.setBasis(basic);
        for (int col = 0; col < lp.variables; col++) {
            if (vertex.position[col] == Vertex.NONE) vertex.place(col, status(basis, col) == atUpper(lp, col));
        }
    }

    static Basis of(Vertex vertex) {
        ScaledLp lp = vertex.lp;
        BasisStatus[] statuses = new BasisStatus[lp.variables];
        for (int col = 0; col < lp.variables; col++) statuses[col] = status(vertex, col);
        return new Basis(Arrays.copyOf(statuses, lp.columns), Arrays.copyOfRange(statuses, lp.columns, lp.variables));
    }

    private static BasisStatus status(Vertex vertex, int col) {
        if (vertex.position[col] != Vertex.NONE) return BasisStatus.BASIC;
        if (vertex.move[col] == Vertex.EITHER_WAY) return BasisStatus.FREE;
        return vertex.move[col] == (col < vertex.lp.columns ? -1 : 1) ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER;
    }

    private static BasisStatus status(Basis basis, int col) {
        return col < basis.columns() ? basis.column(col) : basis.row(col - basis.columns());
    }

    /** Returns the status that puts a variable at its upper bound. */
    private static BasisStatus atUpper(ScaledLp lp, int col) {
        return col < lp.columns ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER;
    }
}
