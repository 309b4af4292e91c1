package dev.pivotry.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pivotry.Pivotry;
import dev.pivotry.bench.report.Scores;
import dev.pivotry.bench.runner.Result;
import dev.pivotry.bench.runner.Results;
import dev.pivotry.bench.solver.Contestant;
import dev.pivotry.bench.suite.DenseFamily;
import dev.pivotry.bench.suite.Instance;
import dev.pivotry.bench.suite.Shuffle;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SuiteTest {
    @ParameterizedTest
    @EnumSource
    void everyBackendAndThreadCountGivesTheBitsOfAPeersOptimum(DenseFamily family) {
        Problem problem =
                family.generate(family == DenseFamily.CHEBYSHEV ? 700 : family == DenseFamily.PURSUIT ? 70 : 190);
        double peer = Contestant.named("glop", 1).load(problem).get().objective();
        for (Problem copy : List.of(problem, Shuffle.of(problem, 2))) {
            Solution first = Pivotry.solve(
                    copy, Options.defaults().withBackend(Backend.SCALAR).withThreads(1));
            assertEquals(Method.TABLEAU, first.method());
            assertEquals(peer, first.objective(), 1e-7 * Math.max(1, Math.abs(peer)));
            for (int threads = 1; threads <= 2; threads++) {
                Solution other = Pivotry.solve(
                        copy, Options.defaults().withBackend(Backend.SIMD).withThreads(threads));
                assertEquals(first.iterations(), other.iterations());
                assertArrayEquals(first.values(), other.values());
                assertArrayEquals(first.duals(), other.duals());
            }
        }
    }

    @Test
    void aPortfolioGetsAPeersOptimum() {
        Problem problem = Instance.load(Instance.portfolio(60).id());
        double peer = Contestant.named("ojalgo", 1).load(problem).get().objective();
        assertEquals(peer, Pivotry.solve(problem).objective(), 1e-6);
    }

    @Test
    void savedResultsComeBackAndAWrongAnswerCountsAsTheLimit(@TempDir Path folder) throws IOException {
        Instance instance = Instance.generated(DenseFamily.GAME, 8, false);
        Results results = new Results(folder.resolve("dense.csv"), 1);
        results.add(new Result(instance.name(), "ojalgo", 1, "optimal", 0.5, -1, 1, 1, 0, 0));
        results.add(new Result(instance.name(), "glop", 1, "optimal", 0.7, -1, 4, 4, 0, 0));
        results.add(new Result(instance.name(), "clp", 1, "stopped", Double.NaN, -1, 8, 8, 0, 0));
        results.add(new Result(instance.name(), "auto/simd", 1, "optimal", 0.7, 9, 0.25, 1, 0, 0));
        Scores scores = new Scores(new Results(folder.resolve("dense.csv"), 1), 60);
        assertEquals(60, scores.seconds(instance, "ojalgo"));
        assertEquals(60, scores.seconds(instance, "clp"));
        assertEquals(4, scores.fastest(instance, List.of("ojalgo", "glop", "clp")));
        assertEquals(0.25, scores.mean(List.of(instance), "auto/simd"), 1e-12);
    }
}
