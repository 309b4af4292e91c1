package dev.pivotry.mip.domain;

import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.base.Order;
import dev.pivotry.run.Run;
import java.util.Arrays;

/**
 * Tries each binary column at both values, and propagates. A value that fails is ruled out, and a bound that follows
 * from both holds for good (Savelsbergh).
 */
public final class Prober {
    /** Probing ends after this many columns in a row have taught nothing. */
    private static final int PATIENCE = 1000;

    /** Takes what probing finds beside bounds. */
    public interface Observer {
        /** Looks at the domain under a literal, whose changes begin at a mark. Returns whether it learnt anything. */
        boolean assumed(int literal, int mark);

        /** Hears that a column has one value if a binary column is 0, and another if that is 1. */
        default void tied(int col, int binary, double atZero, double atOne) {}
    }

    private final Domain domain;
    private final Observer observer;

    /** The bounds under the first value of the column in hand, where they differ from the root's; otherwise NaN. */
    private final double[] atZero;

    private final IntList moved = new IntList();
    private int fruitless;

    private Prober(Mip mip, Domain domain, Observer observer) {
        this.domain = domain;
        this.observer = observer;
        atZero = new double[2 * mip.columns];
        Arrays.fill(atZero, Double.NaN);
    }

    /** Probes at the root, for about so much work, and commits what it finds. Returns false if no point is feasible. */
    public static boolean probe(Mip mip, Domain domain, Observer observer, long work, Run run) {
        long limit = run.work() + work;
        Prober prober = new Prober(mip, domain, observer);
        IntList binaries = new IntList();
        for (int col : mip.integers) {
            if (domain.isBinary(col)) binaries.add(col);
        }
        for (int col : Order.rising(binaries, col -> -domain.locks(2 * col) - domain.locks(2 * col + 1))) {
            if (run.work() > limit || prober.fruitless++ > PATIENCE) break;
            run.checkpoint();
            if (!domain.isFixed(col) && !prober.probe(col)) return false;
            if (domain.mark() > 0) prober.fruitless = 0;
            domain.commit();
        }
        return true;
    }

    private boolean probe(int col) {
        for (int k = 0; k < moved.size(); k++) atZero[moved.get(k)] = Double.NaN;
        moved.truncate(0);
        boolean possible = assume(2 * col + 1);
        for (int place = 1; place < domain.mark(); place++) {
            int slot = domain.slotAt(place);
            if (Double.isNaN(atZero[slot])) moved.add(slot);
            atZero[slot] = domain.bound(slot);
        }
        domain.undo(0);
        if (!possible) return domain.fix(col, 1);
        if (!assume(2 * col)) {
            domain.undo(0);
            return domain.fix(col, 0);
        }
        double[] common = new double[moved.size()];
        for (int k = 0; k < common.length; k++) {
            int slot = moved.get(k);
            common[k] = Math.min(atZero[slot], domain.bound(slot));
            lookForTie(slot, col);
        }
        domain.undo(0);
        for (int k = 0; k < common.length; k++) domain.raise(moved.get(k), common[k]);
        return domain.propagate();
    }

    private boolean assume(int literal) {
        if (!domain.impose(literal, domain.rootBound(literal) + 1)) return false;
        if (observer.assumed(literal, 1)) fruitless = 0;
        return true;
    }

    private void lookForTie(int slot, int binary) {
        int col = slot >> 1;
        boolean bothMoved = !Double.isNaN(atZero[slot ^ 1]);
        if (!domain.isFixed(col) || (bothMoved && (slot & 1) == 1)) return;
        if (atZero[slot] != -(bothMoved ? atZero[slot ^ 1] : domain.rootBound(slot ^ 1))) return;
        double value = Slots.sign(slot) * atZero[slot];
        if (value == domain.lower(col)) return;
        observer.tied(col, binary, value, domain.lower(col));
        fruitless = 0;
    }
}
