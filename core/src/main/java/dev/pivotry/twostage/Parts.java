package dev.pivotry.twostage;

import dev.pivotry.lp.Draft;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import java.util.Arrays;

/** Takes some rows and columns of a linear problem, in a new order. */
final class Parts {
    private Parts() {}

    /** Returns where each of so many things is in a list of some of them, or -1. */
    static int[] places(int[] chosen, int count) {
        int[] places = new int[count];
        Arrays.fill(places, -1);
        for (int k = 0; k < chosen.length; k++) places[chosen[k]] = k;
        return places;
    }

    static Problem of(Problem whole, int[] rows, int[] columns) {
        Draft draft = new Draft();
        for (int row : rows) draft.addRow(whole.rowLower(row), whole.rowUpper(row));
        int[] places = places(rows, whole.rows());
        SparseMatrix matrix = whole.matrix().toSparse();
        for (int col : columns) {
            int at = draft.addColumn(whole.cost(col), whole.columnLower(col), whole.columnUpper(col), whole.type(col));
            for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
                if (places[matrix.rowIndex(e)] >= 0) draft.addEntry(places[matrix.rowIndex(e)], at, matrix.value(e));
            }
        }
        return draft.toBuilder(whole.sense())
                .name(whole.name())
                .objectiveName(whole.objectiveName())
                .constant(whole.constant())
                .rowNames(Arrays.stream(rows).mapToObj(whole::rowName).toArray(String[]::new))
                .columnNames(Arrays.stream(columns).mapToObj(whole::columnName).toArray(String[]::new))
                .build();
    }
}
