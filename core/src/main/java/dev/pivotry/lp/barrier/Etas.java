package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * Exchanges in product form. Unlike an update of the factors they need no row of the inverse, which primal pushes have
 * no other use for, and which is dense in a basis whose columns stay sparse.
 */
final class Etas {
    private static final int MOST = 2000;

    /** A pivot below this share of its column's largest entry is not built upon. */
    private static final double DOUBTFUL = 1e-6;

    private final int[] places = new int[MOST];
    private final double[] pivots = new double[MOST];
    private final int[] start = new int[MOST + 1];
    private int[] index = new int[0];
    private double[] value = new double[0];
    private int count;
    private long work;
    private boolean doubtful;

    void clear() {
        count = 0;
        work = 0;
        doubtful = false;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Returns whether it is time for new factors, which cost so much work. */
    boolean isWorn(long factorWork) {
        return doubtful || count == MOST || work > factorWork;
    }

    /** Records that the variable with this solved column has taken a place. */
    void add(int place, SparseVector column) {
        int end = start[count];
        if (end + column.count > index.length) {
            index = Arrays.copyOf(index, 2 * (end + column.count));
            value = Arrays.copyOf(value, index.length);
        }
        double pivot = column.values[place];
        for (int k = 0; k < column.count; k++) {
            int at = column.indices[k];
            index[end] = at;
            value[end] = column.values[at];
            doubtful |= Math.abs(pivot) < DOUBTFUL * Math.abs(value[end]);
            if (at != place) end += SparseVector.counts(value[end]);
        }
        places[count] = place;
        pivots[count] = pivot;
        start[++count] = end;
    }

    /** Takes a column that is solved for the factored basis to the present one. */
    void apply(SparseVector column) {
        work += count;
        for (int k = 0; k < count; k++) {
            double entry = column.values[places[k]];
            if (SparseVector.counts(entry) == 0) continue;
            entry /= pivots[k];
            column.values[places[k]] = entry;
            for (int e = start[k]; e < start[k + 1]; e++) column.add(index[e], -entry * value[e]);
            work += 2L * (start[k + 1] - start[k]);
        }
    }
}
