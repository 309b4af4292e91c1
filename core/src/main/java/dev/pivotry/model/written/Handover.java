package dev.pivotry.model.written;

/**
 * Arrays that are given to a builder for good. They are neither checked nor copied, which spares a large model many
 * passes, so they must be just as the builder's own setters would leave them.
 */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Handover {
    /** The matrix by compressed columns, with rising rows and no zeros. Costs, types and all bounds must follow it. */
    record OfMatrix(int rows, int[] starts, int[] indices, double[] values) implements Handover {}

    /** The rows: the number in the table of each one's name, and the row of each name, negative if it has none. */
    record OfRows(NameTable names, int[] ids, int[] positions, double[] lower, double[] upper) implements Handover {}

    /** The columns, all continuous, in the order of the table. */
    record OfColumns(NameTable names, boolean maximize, double[] costs, double[] lower, double[] upper)
            implements Handover {}

    /** Gives the arrays away. */
    default void to(Written.Draft builder) {
        builder.adopt(this);
    }
}
