package dev.pivotry.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A simplex basis: one status for each column and one for each row's activity. Immutable. */
public final class Basis {
    private final BasisStatus[] columns;
    private final BasisStatus[] rows;

    /** Copies the statuses. */
    public Basis(BasisStatus[] columns, BasisStatus[] rows) {
        this.columns = columns.clone();
        this.rows = rows.clone();
        for (BasisStatus status : this.columns) Objects.requireNonNull(status, "a column's status");
        for (BasisStatus status : this.rows) Objects.requireNonNull(status, "a row's status");
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns.length;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows.length;
    }

    /** Returns the status of a column. */
    public BasisStatus column(int col) {
        return columns[col];
    }

    /** Returns the status of a row's activity. */
    public BasisStatus row(int row) {
        return rows[row];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Basis that && Arrays.equals(columns, that.columns) && Arrays.equals(rows, that.rows);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(columns) + Arrays.hashCode(rows);
    }
}
