package dev.pivotry.mip;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.lp.Row;
import dev.pivotry.lp.simplex.Relaxed;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.cuts.Cutting;
import dev.pivotry.mip.domain.Implications;
import dev.pivotry.mip.domain.Prober;
import dev.pivotry.mip.presolve.Presolved;
import dev.pivotry.mip.state.Best;
import dev.pivotry.mip.state.Cutoff;
import dev.pivotry.mip.state.Pseudocosts;
import dev.pivotry.mip.state.Workspace;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Checks every cut that a family finds, chosen or not, against every choice of the integer columns. */
class CutsTest {
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 12);
    private static final int ROUNDS = 4;

    @Test
    void eachFamilyFindsCutsAndNoneRemovesASolution() {
        Map<Feature, Integer> found = new EnumMap<>(Feature.class);
        Run run = new Run(Options.defaults());
        try (Kernels kernels = Chooser.installed().open(new Work(Work.Kind.SPARSE, 1, 1), run)) {
            for (int seed = 0; seed < SEEDS; seed++) {
                for (StructuredMips models : StructuredMips.values()) {
                    Mip mip = Mip.of(models.generate(seed));
                    List<Row> cuts = cuts(mip, Feature.cuts(), kernels, run);
                    for (Feature family : Feature.cuts()) {
                        List<Row> own = cuts(mip, EnumSet.of(family), kernels, run);
                        found.merge(family, own.size(), Integer::sum);
                        cuts.addAll(own);
                    }
                    assertValid(mip, cuts, mip.lower.clone(), 0, models + " " + seed);
                }
            }
        }
        for (Feature family : Feature.cuts()) assertTrue(found.get(family) > 0, family + " found no cut");
    }

    /** Runs rounds at the root, and then at a node below it, whose cuts must hold everywhere too. */
    private static List<Row> cuts(Mip mip, Set<Feature> families, Kernels kernels, Run run) {
        Best best = new Best(mip, false, null, (x, source) -> {}, kernels, run);
        Cutoff none = new Cutoff(mip, best, 0, Double.POSITIVE_INFINITY, run);
        Workspace work = new Workspace(
                Presolved.untouched(mip), families, best, none, new Pseudocosts(mip.columns), kernels, run);
        if (!work.domain.propagate()) return new ArrayList<>();
        work.domain.commit();
        Implications implications = new Implications(mip, work.domain, run);
        if (!Prober.probe(mip, work.domain, implications, 1_000_000, run)) return new ArrayList<>();
        Cutting cutting = new Cutting(work, implications, List.of(), null);
        for (int round = 0;
                round < ROUNDS && work.lp.solve() == Relaxed.OPTIMAL && !work.lp.fractional.isEmpty();
                round++) {
            int slot = 2 * work.lp.fractional.get(0);
            cutting.round(true);
            if (round == ROUNDS - 2 && !work.domain.impose(slot, work.lp.roundedUp(slot))) break;
        }
        return new ArrayList<>(cutting.known());
    }

    private static void assertValid(Mip mip, List<Row> cuts, double[] x, int decided, String what) {
        if (decided < mip.integers.length) {
            int col = mip.integers[decided];
            for (x[col] = mip.lower[col]; x[col] <= mip.upper[col]; x[col]++) {
                assertValid(mip, cuts, x, decided + 1, what);
            }
            return;
        }
        for (Row cut : cuts) {
            double[] worst = mip.integers.length == mip.columns ? (mip.accepts(x) ? x : null) : furthest(mip, x, cut);
            if (worst == null) return;
            assertTrue(
                    cut.activity(worst) <= cut.upper() + 1e-7,
                    () -> what + ": a cut removes " + Arrays.toString(worst));
        }
    }

    /** Returns the solution with these integer values that has the largest activity in a cut, or null. */
    private static double[] furthest(Mip mip, double[] x, Row cut) {
        double[] lower = mip.lower.clone();
        double[] upper = mip.upper.clone();
        double[] direction = new double[mip.columns];
        for (int col : mip.integers) {
            lower[col] = x[col];
            upper[col] = x[col];
        }
        for (int k = 0; k < cut.length(); k++) direction[cut.index()[k]] = cut.value()[k];
        Problem fixed = mip.within(lower, upper).toProblem().relaxation().toBuilder()
                .maximize(direction)
                .build();
        Solution solution = Pivotry.solve(fixed, Options.defaults().withPresolve(false));
        assertTrue(solution.status() == Status.OPTIMAL || solution.status() == Status.INFEASIBLE);
        return solution.status() == Status.OPTIMAL ? solution.values() : null;
    }
}
