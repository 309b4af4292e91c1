package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.linalg.sparse.SparseLu;
import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A basis as sparse factors. */
final class SparseForm implements BasisForm {
    /** An entry of the first basis's inverse beyond this would magnify the errors of the interior point too much. */
    private static final double HUGE = 1e3;

    /** An update that removes an entry beyond this keeps too few digits to find the next. */
    private static final double SPOILT = 1e6;

    /** About what a factorisation costs for each row, in entries touched. */
    private static final int REFACTORING = 400;

    private final ScaledModel model;
    private final Run run;

    /** [A I 0]. The last column fills the places of a first basis that has too few variables. */
    private final Columns matrix;

    private final Columns byRows;
    private final SparseLu lu;
    private final Etas etas = new Etas();
    private final int[] basic;
    private final int[] position;
    private final SparseVector column;
    private final SparseVector inverseRow;
    private final SparseVector pivotRow;

    /** Makes a well-conditioned basis of the first of the wished variables, and of logicals. */
    SparseForm(ScaledModel model, int[] wished, Run run) {
        this.model = model;
        this.run = run;
        Columns a = model.matrix.columns();
        byRows = SparseOperator.transpose(a, run);
        int entries = a.start()[model.columns];
        int[] start = Arrays.copyOf(a.start(), model.variables + 2);
        int[] index = Arrays.copyOf(a.index(), entries + model.rows);
        double[] value = Arrays.copyOf(a.value(), entries + model.rows);
        for (int row = 0; row < model.rows; row++) {
            start[model.columns + row + 1] = entries + row + 1;
            index[entries + row] = row;
            value[entries + row] = 1;
        }
        start[model.variables + 1] = entries + model.rows;
        matrix = new Columns(model.rows, start, index, value);
        lu = new SparseLu(matrix, run::checkpoint);
        basic = new int[model.rows];
        position = new int[model.variables + 1];
        column = new SparseVector(model.rows);
        inverseRow = new SparseVector(model.rows);
        pivotRow = new SparseVector(model.variables);
        Arrays.setAll(basic, p -> p < wished.length ? wished[p] : model.variables);
        lu.tighten();
        refactor();
        condition();
    }

    /** While the inverse has a huge entry, the logical of its row replaces the variable of its position. */
    private void condition() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < model.rows; round++) {
            run.checkpoint();
            column.clear();
            for (int row = 0; row < model.rows; row++) column.add(row, random.nextDouble(-1, 1));
            lu.ftran(column);
            int place = largest(column);
            lu.btranLeaving(place, inverseRow);
            int row = largest(inverseRow);
            if (!(Math.abs(inverseRow.values[row]) > HUGE) || position[model.columns + row] != NONE) return;
            lu.ftranEntering(model.columns + row, column);
            exchange(place, model.columns + row);
            if (Math.abs(inverseRow.values[row]) > SPOILT) refactor();
        }
    }

    private static int largest(SparseVector vector) {
        int best = 0;
        for (int k = 0; k < vector.count; k++) {
            if (Math.abs(vector.values[vector.indices[k]]) > Math.abs(vector.values[best])) best = vector.indices[k];
        }
        return best;
    }

    private void refactor() {
        etas.clear();
        int replaced = lu.factor(basic);
        for (int k = 0; k < replaced; k++) basic[lu.replacedPosition(k)] = model.columns + lu.replacingRow(k);
        Arrays.fill(position, NONE);
        for (int p = 0; p < basic.length; p++) position[basic[p]] = p;
    }

    /** Exchanges two variables after both solves, unless those disagree on the pivot. */
    private void exchange(int place, int entering) {
        double pivot = column.values[place];
        boolean sound = Math.abs(pivot - matrix.dot(entering, inverseRow.values)) <= 1e-6 * Math.abs(pivot);
        trade(place, entering);
        if (sound && pivot != 0) lu.update(place, pivot);
        if (!sound || pivot == 0 || lu.isWorn(model.variables)) refactor();
    }

    private void trade(int place, int entering) {
        position[basic[place]] = NONE;
        position[entering] = place;
        basic[place] = entering;
    }

    @Override
    public int[] basic() {
        return basic;
    }

    @Override
    public int[] places() {
        return position;
    }

    @Override
    public SparseVector row(int place) {
        if (!etas.isEmpty()) refactor();
        lu.btranLeaving(place, inverseRow);
        pivotRow.clear();
        for (int k = 0; k < inverseRow.count; k++) {
            int row = inverseRow.indices[k];
            byRows.addTo(pivotRow, row, inverseRow.values[row]);
            pivotRow.add(model.columns + row, inverseRow.values[row]);
        }
        return pivotRow;
    }

    @Override
    public SparseVector column(int variable) {
        column.clear();
        matrix.addTo(column, variable, 1);
        lu.ftran(column);
        etas.apply(column);
        return column;
    }

    @Override
    public void exchangeInRow(int place, int entering) {
        lu.ftranEntering(entering, column);
        exchange(place, entering);
    }

    @Override
    public void exchangeInColumn(int place, int entering) {
        trade(place, entering);
        etas.add(place, column);
        if (etas.isWorn(REFACTORING * (long) model.rows)) refactor();
    }
}
