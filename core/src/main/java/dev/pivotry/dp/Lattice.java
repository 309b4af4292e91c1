package dev.pivotry.dp;

import dev.pivotry.dp.DynamicProgram.Step;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Sense;
import dev.pivotry.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The states of a recursion as nodes, and its decisions as arcs. Every arc leads to a node with a higher number. */
final class Lattice<S, D> {
    final Sense sense;
    final List<S> states = new ArrayList<>();
    final List<D> decisions = new ArrayList<>();
    final BitSet starts = new BitSet();
    final BitSet ends = new BitSet();
    int[] stages = new int[16];
    double[] finalValues = new double[16];
    int[] tails = new int[16];
    int[] heads = new int[16];
    double[] returns = new double[16];

    Lattice(Sense sense) {
        this.sense = sense;
    }

    /** Forms the states that a program can reach, stage by stage. Each counts as an iteration. */
    static <S, D> Lattice<S, D> of(DynamicProgram<S, D> program, Run run) {
        int last = program.stages();
        if (last < 0) throw new IllegalArgumentException("the program has " + last + " stages, expected 0 or more");
        Lattice<S, D> lattice = new Lattice<>(program.sense());
        Map<S, Integer> numbers = new HashMap<>();
        for (S start : program.starts()) lattice.starts.set(lattice.number(numbers, 0, start));
        int stage = -1;
        for (int node = 0; node < lattice.nodes(); node++) {
            run.iterate();
            if (lattice.stages[node] > stage) numbers = new HashMap<>();
            stage = lattice.stages[node];
            S state = lattice.states.get(node);
            if (stage < last) {
                for (Step<S, D> step : program.steps(stage, state)) {
                    int head = lattice.number(numbers, stage + 1, step.next());
                    lattice.addArc(node, head, step.decision(), finite(step.value(), stage, state));
                    Sweep.poll(lattice.arcs(), run);
                }
            } else if (program.mayEnd(state)) {
                lattice.ends.set(node);
                lattice.finalValues[node] = finite(program.finalValue(state), stage, state);
            }
        }
        return lattice;
    }

    private static double finite(double value, int stage, Object state) {
        if (Double.isFinite(value)) return value;
        throw new PivotryException("a return in state " + state + " of stage " + stage + " is " + value
                + ", expected a finite number; leave out a decision that is not open");
    }

    private int number(Map<S, Integer> numbers, int stage, S state) {
        Integer known = numbers.putIfAbsent(state, nodes());
        return known != null ? known : addNode(stage, state);
    }

    int addNode(int stage, S state) {
        int node = nodes();
        if (node == stages.length) {
            stages = Arrays.copyOf(stages, grown(node));
            finalValues = Arrays.copyOf(finalValues, stages.length);
        }
        stages[node] = stage;
        states.add(state);
        return node;
    }

    void addArc(int tail, int head, D decision, double value) {
        int arc = arcs();
        if (arc == tails.length) {
            tails = Arrays.copyOf(tails, grown(arc));
            heads = Arrays.copyOf(heads, tails.length);
            returns = Arrays.copyOf(returns, tails.length);
        }
        tails[arc] = tail;
        heads[arc] = head;
        returns[arc] = value;
        decisions.add(decision);
    }

    private static int grown(int length) {
        return (int) Math.min(Integer.MAX_VALUE, length + (long) length / 2);
    }

    int nodes() {
        return states.size();
    }

    int arcs() {
        return decisions.size();
    }
}
