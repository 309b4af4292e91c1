package dev.pivotry.mip.domain;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.run.Run;
import java.util.ArrayList;
import java.util.List;

/** What the cuts build on: the model's knapsacks, cliques and variable bounds, from its rows and from probing. */
public final class Implications implements Prober.Observer {
    /** Probing adds at most this many variable bounds to a slot. */
    private static final int MOST_PER_SLOT = 16;

    /** Probing adds at most this many pairs of neighbours for each entry of the model. */
    private static final int PAIRS_PER_ENTRY = 5;

    /** A steeper variable bound would cost a cut its digits. */
    private static final double STEEPEST = 1e7;

    public final List<Knapsack> knapsacks;
    public final Cliques cliques;
    public final List<VariableBound> bounds = new ArrayList<>();

    private final Domain domain;
    private final byte[] counts;
    private final int[] seenUnder;
    private long pairsLeft;

    /** Reads the rows at the root. */
    public Implications(Mip mip, Domain domain, Run run) {
        this.domain = domain;
        knapsacks = Knapsack.all(domain);
        run.checkpoint();
        cliques = new Cliques(mip.columns, knapsacks, run);
        counts = new byte[2 * mip.columns];
        seenUnder = new int[2 * mip.columns];
        pairsLeft = PAIRS_PER_ENTRY * mip.size();
        for (Row row : mip.rows) {
            if (!isVariableBound(row, mip)) continue;
            int flow = mip.integer[row.index()[0]] ? 1 : 0;
            read(row, flow, 1, row.lower());
            read(row, flow, -1, row.upper());
        }
    }

    /** Returns whether a row bounds one continuous column by one integer column. */
    public static boolean isVariableBound(Row row, Mip mip) {
        return row.length() == 2 && mip.integer[row.index()[0]] != mip.integer[row.index()[1]];
    }

    private void read(Row row, int flow, int sign, double side) {
        if (Double.isInfinite(side)) return;
        double scale = sign / Math.abs(row.value()[flow]);
        int slot = Slots.of(row.index()[flow], sign * row.value()[flow]);
        add(new VariableBound(slot, row.index()[1 - flow], -scale * row.value()[1 - flow], scale * side));
    }

    private void add(VariableBound bound) {
        if (Math.abs(bound.slope()) <= STEEPEST) bounds.add(bound);
    }

    @Override
    public boolean assumed(int literal, int mark) {
        boolean learnt = false;
        if (domain.mark() > mark) cliques.findNeighbours(literal);
        for (int place = mark; place < domain.mark(); place++) {
            int slot = domain.slotAt(place);
            if (seenUnder[slot] == literal + 1) continue;
            seenUnder[slot] = literal + 1;
            double gain = domain.bound(slot) - domain.rootBound(slot);
            if (domain.isBinary(slot >> 1)) {
                if (cliques.isNeighbour(slot ^ 1) || pairsLeft-- <= 0) continue;
                cliques.add(literal, slot ^ 1);
            } else {
                if (Double.isInfinite(gain) || counts[slot] == MOST_PER_SLOT) continue;
                counts[slot]++;
                double atZero = (literal & 1) == 0 ? domain.rootBound(slot) : domain.bound(slot);
                add(new VariableBound(slot, literal >> 1, Slots.sign(literal) * gain, atZero));
            }
            learnt = true;
        }
        return learnt;
    }
}
