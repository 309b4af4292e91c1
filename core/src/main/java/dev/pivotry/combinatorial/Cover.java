package dev.pivotry.combinatorial;

import dev.pivotry.model.Status;
import dev.pivotry.setcover.Family;
import java.util.BitSet;

/** The answer to a {@link SetCover}. */
public final class Cover extends SearchResult {
    private final int[] sets;

    Cover(Facts facts, int[] sets) {
        super(facts);
        this.sets = sets;
    }

    /** Checks a cover on the problem's own sets, with nothing of the methods. */
    static Cover checked(Family family, int[] sets, Status claim, Attempt attempt) {
        BitSet covered = new BitSet();
        double cost = 0;
        for (int set : sets) {
            cost += family.costs[set];
            for (int element : family.members[set]) covered.set(element);
        }
        String fault = covered.cardinality() == family.holders.length ? "" : "an element is not covered";
        return new Cover(
                attempt.with(
                        claim, cost, fault, "each element is covered, and the sets' costs add up to the objective"),
                sets);
    }

    /**
     * Returns the chosen sets, in rising order.
     *
     * @throws IllegalStateException if there is no solution
     */
    public int[] sets() {
        return copyOf(sets);
    }
}
