package dev.pivotry.mip.presolve;

import dev.pivotry.lp.presolve.Presolve;
import dev.pivotry.lp.presolve.Reduction;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.presolve.Presolved.Finding;
import dev.pivotry.run.Run;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs the linear presolve and the integer rules in turn, while they change enough. */
public final class IntegerPresolve {
    /** The changes, as a share of the rows and columns, that earn another round. */
    private static final double WORTH_A_ROUND = 0.005;

    private final Set<Feature> features;
    private final Run run;
    private Presolved sofar;
    private int changes;

    private IntegerPresolve(Mip mip, Set<Feature> features, Run run) {
        this.features = features;
        this.run = run;
        sofar = Presolved.untouched(mip);
    }

    /** Presolves with those rules that are among the features, for at most so many rounds. */
    public static Presolved reduce(Mip mip, Set<Feature> features, int rounds, Run run) {
        IntegerPresolve presolve = new IntegerPresolve(mip, features, run);
        if (mip.hasCrossedBounds()) presolve.update(mip, Finding.INFEASIBLE);
        presolve.rounds(rounds);
        return presolve.sofar;
    }

    private void rounds(int rounds) {
        reduceLinearly();
        for (int round = 0; round < rounds; round++) {
            changes = 0;
            apply(Feature.ROW_ROUNDING, RowRounding::apply);
            apply(Feature.BOUND_PROPAGATION, BoundPropagation::apply);
            if (round == 0) apply(Feature.REACHABLE_SIDES, ReachableSides::apply);
            apply(Feature.COEFFICIENT_TIGHTENING, CoefficientTightening::apply);
            apply(Feature.DOMINATED_BINARIES, DominatedBinaries::apply);
            apply(Feature.PROBING, Probing::apply);
            apply(Feature.CLIQUE_MERGING, CliqueMerging::apply);
            if (changes > 0) reduceLinearly();
            if (changes <= WORTH_A_ROUND * (sofar.mip().columns + sofar.mip().rows.length)) break;
        }
        // An integer column cannot be substituted, so this rule comes late.
        apply(Feature.IMPLIED_INTEGERS, ImpliedIntegers::apply);
        apply(Feature.ROW_ROUNDING, RowRounding::apply);
        apply(Feature.LATTICE, Lattice::apply);
    }

    private boolean wants(Feature rule) {
        run.checkpoint();
        return features.contains(rule) && sofar.finding() == Finding.NOTHING;
    }

    private void apply(Feature feature, Consumer<Draft> rule) {
        if (!wants(feature)) return;
        run.spend(4 * sofar.mip().size());
        Draft draft = new Draft(sofar.mip(), run);
        rule.accept(draft);
        changes += draft.changes;
        update(draft.finish(), draft.infeasible ? Finding.INFEASIBLE : Finding.NOTHING);
    }

    private void update(Mip mip, Finding finding) {
        sofar = new Presolved(mip, finding, sofar.steps(), sofar.origins());
    }

    private void reduceLinearly() {
        if (!wants(Feature.LINEAR_PRESOLVE)) return;
        run.spend(30 * sofar.mip().size());
        Reduction step = Presolve.reduce(sofar.mip().toProblem(), run).orElse(null);
        if (step == null) return;
        Finding finding = step.isInfeasible()
                ? Finding.INFEASIBLE
                : step.hasImprovingRay() ? Finding.IMPROVING_RAY : Finding.NOTHING;
        int[] origins =
                IntStream.range(0, step.problem().columns()).map(step::origin).toArray();
        sofar = sofar.then(new Presolved(Mip.of(step.problem()), finding, List.of(step), origins));
    }
}
