package dev.pivotry.mip;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.presolve.Presolved;
import dev.pivotry.mip.state.Pseudocosts;
import dev.pivotry.mip.state.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a search is given beside its model and settings: by the search whose heuristic it serves, or by its own past.
 *
 * @param depth how many searches this one lies within
 * @param ceiling the objective above which no solution is wanted
 * @param workLimit the run's work at which the search ends
 * @param cuts valid rows that may help
 */
record Brief(int depth, double ceiling, long workLimit, List<Row> cuts, Pseudocosts pseudocosts) {
    static Brief whole(Mip mip) {
        return new Brief(0, Double.POSITIVE_INFINITY, Long.MAX_VALUE, List.of(), new Pseudocosts(mip.columns));
    }

    /** Returns this brief with what a search has learnt. */
    Brief with(Workspace work) {
        return new Brief(depth, ceiling, workLimit, work.lp.dual.added(), work.pseudocosts);
    }

    /**
     * Returns this brief for a presolved model. A cut survives if its columns were fixed before, or are still there.
     */
    Brief carriedTo(Mip before, Presolved after) {
        int[] origins = after.origins();
        int[] places = new int[before.columns];
        Arrays.fill(places, -1);
        for (int col = 0; col < origins.length; col++) {
            if (origins[col] >= 0) places[origins[col]] = col;
        }
        List<Row> kept = new ArrayList<>();
        for (Row cut : cuts) {
            Row rest = cut.without(col -> before.lower[col] == before.upper[col], col -> before.lower[col]);
            int[] index = Arrays.stream(rest.index()).map(col -> places[col]).toArray();
            if (Arrays.stream(index).allMatch(col -> col >= 0)) {
                kept.add(new Row(index, rest.value(), rest.lower(), rest.upper()));
            }
        }
        return new Brief(depth, ceiling, workLimit, kept, pseudocosts.carriedTo(origins));
    }
}
