package dev.pivotry.dp;

import dev.pivotry.knapsack.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Walks the tight arcs of a sweep depth first, and gives each optimal plan once. It holds only the current one. */
final class Plans<S, D> implements Iterator<Plan<S, D>> {
    private final Lattice<S, D> lattice;
    private final Sweep sweep;

    /** The places, in the sweep's adjacency, of the arcs from the root on. */
    private int[] path = new int[16];

    private int length;
    private int rootIndex;

    Plans(Lattice<S, D> lattice, Sweep sweep) {
        this.lattice = lattice;
        this.sweep = sweep;
    }

    @Override
    public boolean hasNext() {
        return rootIndex < sweep.optimalRoots.length;
    }

    @Override
    public Plan<S, D> next() {
        if (!hasNext()) throw new NoSuchElementException();
        for (int node = nodeAt(length); !sweep.seeds.get(node); node = nodeAt(length)) {
            if (length == path.length) path = Arrays.copyOf(path, 2 * length);
            path[length++] = sweep.nextTight(node, sweep.adjacency.first[node]);
        }
        Plan<S, D> plan = current();
        while (length > 0 && (path[length - 1] = sweep.nextTight(nodeAt(length - 1), path[length - 1] + 1)) < 0) {
            length--;
        }
        if (length == 0) rootIndex++;
        return plan;
    }

    private int nodeAt(int depth) {
        return depth == 0 ? sweep.optimalRoots[rootIndex] : sweep.far[sweep.adjacency.arcs[path[depth - 1]]];
    }

    private Plan<S, D> current() {
        List<S> states = new ArrayList<>(List.of(lattice.states.get(nodeAt(0))));
        List<D> decisions = new ArrayList<>();
        BigDecimal value = Decimals.of(lattice.finalValues[nodeAt(sweep.backward ? length : 0)]);
        for (int depth = 0; depth < length; depth++) {
            int arc = sweep.adjacency.arcs[path[depth]];
            states.add(lattice.states.get(sweep.far[arc]));
            decisions.add(lattice.decisions.get(arc));
            value = value.add(Decimals.of(lattice.returns[arc]));
        }
        if (!sweep.backward) {
            Collections.reverse(states);
            Collections.reverse(decisions);
        }
        return new Plan<>(states, decisions, value.doubleValue());
    }
}
