package dev.pivotry.mip.domain;

import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Order;
import dev.pivotry.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Sets of literals of which at most one is true. Two literals in one clique are neighbours. */
public final class Cliques {
    /** A knapsack gives further cliques while they hold fewer literals than this multiple of its own. */
    private static final int MOST_COPIES = 10;

    private final Run run;
    private final List<int[]> members = new ArrayList<>();
    private final @Nullable IntList[] byLiteral;
    private final int[] stamps;
    private int stamp;

    /** Takes the cliques that knapsacks hold. */
    public Cliques(int columns, List<Knapsack> knapsacks, Run run) {
        this.run = run;
        byLiteral = new IntList[2 * columns];
        stamps = new int[2 * columns];
        for (Knapsack knapsack : knapsacks) extract(knapsack);
    }

    /** The heaviest items that exclude each other, and each lighter one with those of them that it excludes. */
    private void extract(Knapsack knapsack) {
        double[] weights = knapsack.weights();
        double[] lightest = weights.clone();
        int size = 1;
        for (; size < weights.length && weights[size] + lightest[size - 1] > knapsack.capacity(); size++) {
            lightest[size] = Math.min(weights[size], lightest[size - 1]);
        }
        if (size < 2) return;
        add(Arrays.copyOf(knapsack.literals(), size));
        long room = (long) MOST_COPIES * weights.length;
        for (int item = size; item < weights.length && room > 0; item++) {
            while (size > 0 && weights[item] + lightest[size - 1] <= knapsack.capacity()) size--;
            if (size == 0) return;
            int[] clique = Arrays.copyOf(knapsack.literals(), size + 1);
            clique[size] = knapsack.literals()[item];
            add(clique);
            room -= size;
        }
    }

    /** Adds a clique. */
    public void add(int... literals) {
        for (int literal : literals) {
            IntList list = byLiteral[literal];
            if (list == null) {
                list = new IntList();
                byLiteral[literal] = list;
            }
            list.add(members.size());
        }
        members.add(literals);
    }

    /** Returns every clique. */
    public List<int[]> all() {
        return members;
    }

    /** Finds a literal's neighbours, for {@link #isNeighbour}. */
    public void findNeighbours(int literal) {
        stamp++;
        IntList list = byLiteral[literal];
        for (int k = 0; list != null && k < list.size(); k++) {
            int[] clique = members.get(list.get(k));
            for (int other : clique) stamps[other] = stamp;
            run.spend(clique.length);
        }
        stamps[literal] = 0;
    }

    /** Returns whether a literal is among the neighbours that were found last. */
    public boolean isNeighbour(int literal) {
        return stamps[literal] == stamp;
    }

    /** Adds literals to a clique, the least keys first, until none fits or the run's work reaches a limit. */
    public void extend(IntList clique, IntToDoubleFunction key, long workLimit) {
        IntList candidates = new IntList();
        IntList first = byLiteral[clique.get(0)];
        stamp++;
        for (int k = 0; k < clique.size(); k++) stamps[clique.get(k) ^ 1] = stamp;
        for (int k = 0; k < clique.size(); k++) stamps[clique.get(k)] = stamp;
        for (int k = 0; first != null && k < first.size(); k++) {
            for (int other : members.get(first.get(k))) {
                if (stamps[other] != stamp) candidates.add(other);
                stamps[other] = stamp;
            }
            run.spend(members.get(first.get(k)).length);
        }
        for (int k = 1; k < clique.size() && !candidates.isEmpty(); k++) {
            if (run.work() > workLimit) return;
            keepNeighbours(candidates, clique.get(k));
        }
        int[] ranked = Order.rising(candidates, key);
        for (int k = 0; k < ranked.length; k++) candidates.set(k, ranked[k]);
        while (!candidates.isEmpty() && run.work() <= workLimit) {
            clique.add(candidates.get(0));
            keepNeighbours(candidates, candidates.get(0));
        }
    }

    private void keepNeighbours(IntList candidates, int literal) {
        findNeighbours(literal);
        int kept = 0;
        for (int k = 0; k < candidates.size(); k++) {
            int other = candidates.get(k);
            if (isNeighbour(other) && other != (literal ^ 1)) candidates.set(kept++, other);
        }
        candidates.truncate(kept);
    }
}
