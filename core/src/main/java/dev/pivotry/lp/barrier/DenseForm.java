package dev.pivotry.lp.barrier;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.dense.BlockElimination;
import dev.pivotry.linalg.dense.Strips;
import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.lp.tableau.Exchanges;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A basis as a tableau on the dense kernels. */
final class DenseForm implements BasisForm, AutoCloseable {
    /** A column with no larger pivot stays out of the first basis, where it would magnify the point's errors. */
    private static final double LEAST_PIVOT = 1e-5;

    private final Exchanges tableau;
    private final int[] basic;
    private final int[] nonbasic;
    private final int[] places;

    /** The tableau's column of each nonbasic variable. */
    private final int[] slots;

    private final double[] line;
    private final SparseVector row;
    private final SparseVector column;

    /** Makes as many of the wished variables basic as are independent, the first of them first. */
    DenseForm(ScaledModel model, DenseOperator matrix, int[] wished, Kernels kernels, Run run) {
        int m = model.rows;
        int n = model.columns;
        boolean[] isWished = new boolean[model.variables];
        for (int j : wished) isWished[j] = true;
        int[] candidates = Arrays.stream(wished).filter(j -> j < n).toArray();
        int[] open = IntStream.range(n, n + m).filter(j -> !isWished[j]).toArray();
        nonbasic = IntStream.concat(
                        Arrays.stream(candidates), IntStream.range(0, n).filter(j -> !isWished[j]))
                .toArray();
        int[] logicals = IntStream.concat(
                        Arrays.stream(open), IntStream.range(n, n + m).filter(j -> isWished[j]))
                .toArray();
        tableau = new Exchanges(kernels, m, n);
        load(matrix, Arrays.stream(logicals).map(j -> j - n).toArray(), kernels, run);
        double[] negligible = new double[candidates.length];
        Arrays.fill(negligible, LEAST_PIVOT);
        BlockElimination form = new BlockElimination(
                        kernels, new Strips.Resident(kernels, tableau.matrix(), m, n), open.length, negligible)
                .run(BlockElimination.defaultWidth(negligible.length));
        basic = new int[m];
        Arrays.setAll(basic, p -> logicals[form.row(p)]);
        places = new int[model.variables];
        slots = new int[model.variables];
        Arrays.fill(places, NONE);
        for (int p = 0; p < m; p++) places[basic[p]] = p;
        for (int q = 0; q < n; q++) slots[nonbasic[q]] = q;
        for (int p = 0; p < form.rank(); p++) trade(p, nonbasic[form.pivotColumn(p)]);
        line = new double[n];
        row = new SparseVector(model.variables);
        column = new SparseVector(m);
        Arrays.setAll(column.indices, p -> p);
        column.count = m;
        row.count = n;
    }

    private void load(DenseOperator matrix, int[] rows, Kernels kernels, Run run) {
        int[] lines = matrix.byColumns ? nonbasic : rows;
        int[] entries = matrix.byColumns ? rows : nonbasic;
        double[] read = new double[entries.length];
        double[] ordered = new double[entries.length];
        int most = Math.min(Kernels.LEAF, lines.length);
        Block group = kernels.allocate(most, entries.length);
        for (int first = 0; first < lines.length; first += most) {
            run.checkpoint();
            int count = Math.min(most, lines.length - first);
            for (int i = 0; i < count; i++) {
                matrix.read(lines[first + i], read);
                for (int k = 0; k < entries.length; k++) ordered[k] = read[entries[k]];
                kernels.write(group, i, 0, 1, entries.length, ordered, 0, entries.length);
            }
            Block target = tableau.matrix();
            if (matrix.byColumns) kernels.transpose(count, entries.length, group, target.at(0, first));
            else kernels.copy(count, entries.length, group, target.at(first, 0));
        }
        kernels.release(group);
    }

    @Override
    public int[] basic() {
        return basic;
    }

    @Override
    public int[] places() {
        return places;
    }

    @Override
    public SparseVector row(int place) {
        tableau.readRow(place, line);
        System.arraycopy(nonbasic, 0, row.indices, 0, nonbasic.length);
        for (int q = 0; q < nonbasic.length; q++) row.values[nonbasic[q]] = line[q];
        return row;
    }

    @Override
    public SparseVector column(int variable) {
        tableau.readColumn(slots[variable], column.values);
        return column;
    }

    @Override
    public void exchangeInRow(int place, int entering) {
        tableau.readColumn(slots[entering], column.values);
        exchange(place, entering);
    }

    @Override
    public void exchangeInColumn(int place, int entering) {
        tableau.readRow(place, line);
        exchange(place, entering);
    }

    private void exchange(int place, int entering) {
        tableau.exchange(place, slots[entering], line, column.values);
        trade(place, entering);
    }

    private void trade(int place, int entering) {
        int leaving = basic[place];
        slots[leaving] = slots[entering];
        nonbasic[slots[leaving]] = leaving;
        places[leaving] = NONE;
        places[entering] = place;
        basic[place] = entering;
    }

    @Override
    public void close() {
        tableau.close();
    }
}
