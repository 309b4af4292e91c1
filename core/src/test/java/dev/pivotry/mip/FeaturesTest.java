package dev.pivotry.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.ExactMip;
import dev.pivotry.testing.MipAssertions;
import dev.pivotry.testing.MipFamily;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the search to enumeration with each of its parts alone, and with each left out. */
class FeaturesTest {
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 6);

    private static List<Problem> problems(int seed) {
        Stream<Problem> plain = Stream.of(MipFamily.BINARY, MipFamily.GENERAL, MipFamily.QUARTERS)
                .map(family -> family.generate(seed));
        return Stream.concat(plain, Arrays.stream(StructuredMips.values()).map(family -> family.generate(seed)))
                .toList();
    }

    private static List<Set<Feature>> choices() {
        List<Set<Feature>> choices =
                new ArrayList<>(List.of(EnumSet.noneOf(Feature.class), EnumSet.allOf(Feature.class)));
        for (Feature feature : Feature.values()) {
            choices.add(EnumSet.of(feature));
            choices.add(EnumSet.complementOf(EnumSet.of(feature)));
        }
        // With no solution from a heuristic, the reductions and cuts alone must keep the optimum.
        choices.add(EnumSet.complementOf(EnumSet.copyOf(Feature.heuristics())));
        return choices;
    }

    @Test
    void theAnswerDependsOnNoRuleCutOrHeuristic() {
        try (Kernels kernels =
                Chooser.installed().open(new Work(Work.Kind.SPARSE, 1, 1), new Run(MipAssertions.NO_GAP))) {
            for (int seed = 0; seed < SEEDS; seed++) {
                for (Problem problem : problems(seed)) {
                    ExactMip.Truth truth = ExactMip.solve(problem);
                    for (Set<Feature> features : choices()) check(problem, truth, features, kernels);
                }
            }
        }
    }

    private static void check(Problem problem, ExactMip.Truth truth, Set<Feature> features, Kernels kernels) {
        String what = problem.name() + " with " + features;
        Settings settings = Settings.of(MipAssertions.NO_GAP).withFeatures(features);
        MipResult result = BranchAndCut.solve(Mip.of(problem), settings, null, kernels, new Run(MipAssertions.NO_GAP));
        assertEquals(truth.status(), result.status(), what);
        if (truth.status() != Status.OPTIMAL) return;
        MipAssertions.assertFeasible(problem, result.values(), what);
        assertEquals(truth.objective(), MipAssertions.objective(problem, result.values()), 1e-6, what);
        assertEquals(truth.objective(), problem.sense().sign() * result.bound(), 1e-5, what);
    }
}
