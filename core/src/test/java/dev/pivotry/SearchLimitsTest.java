package dev.pivotry;

import static dev.pivotry.testing.MipAssertions.NO_GAP;
import static dev.pivotry.testing.MipAssertions.assertBrackets;
import static dev.pivotry.testing.MipAssertions.assertProved;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Incumbent;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.testing.BigM;
import dev.pivotry.testing.ExactMip;
import dev.pivotry.testing.HardMips;
import dev.pivotry.testing.HardMips.Known;
import dev.pivotry.testing.Incumbents;
import dev.pivotry.testing.MipFamily;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search that is cut short returns the best solution that it found, and a bound that is true. */
class SearchLimitsTest {
    private static final Known KNAPSACK = HardMips.knapsack(1);
    private static final Known ENDLESS = HardMips.marketSplit();

    /** Asserts that the answer is the last solution that the listener heard of, and that the bound is true. */
    private static Solution search(Known known, Options options, String what) {
        Incumbents incumbents = new Incumbents();
        Solution solution = Pivotry.solve(known.problem(), options.withListener(incumbents));
        assertBrackets(known.optimum(), solution, what);
        assertEquals(!incumbents.heard.isEmpty(), solution.hasValues(), what);
        if (solution.hasValues()) assertEquals(incumbents.last().objective(), solution.objective(), 1e-6, what);
        return solution;
    }

    @Test
    void aWiderGapEndsSoonerAndIsKept() {
        Solution full = search(KNAPSACK, NO_GAP, "no gap");
        assertProved(Status.OPTIMAL, KNAPSACK.optimum(), full, "no gap");
        for (double gap : new double[] {0.01, 0.05, 0.5}) {
            Solution solution = search(KNAPSACK, NO_GAP.withGap(gap), "gap " + gap);
            assertEquals(Status.OPTIMAL, solution.status());
            assertTrue(solution.gap() <= gap, solution.gap() + " is over " + gap);
            assertEquals((solution.bound() - solution.objective()) / solution.objective(), solution.gap(), 1e-12);
            if (gap > 0.1) assertTrue(solution.iterations() < full.iterations());
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 2, 30})
    void aNodeLimitIsKept(long limit) {
        Solution cut = search(ENDLESS, NO_GAP.withNodeLimit(limit), limit + " nodes");
        assertEquals(Status.NODE_LIMIT, cut.status());
        assertEquals(Math.max(1, limit), cut.nodes());
        assertTrue(cut.hasValues() && Double.isFinite(cut.bound()));
        Solution either = search(KNAPSACK, NO_GAP.withNodeLimit(limit), limit + " nodes");
        assertEquals(either.gap() == 0 ? Status.OPTIMAL : Status.NODE_LIMIT, either.status());
    }

    @Test
    void anIterationLimitIsKept() {
        long needed = Pivotry.solve(KNAPSACK.problem(), NO_GAP).iterations();
        for (long limit = 0; limit < needed; limit = 1 + 3 * limit) {
            Solution solution = search(KNAPSACK, NO_GAP.withIterationLimit(limit), limit + " iterations");
            assertEquals(Status.ITERATION_LIMIT, solution.status());
            assertTrue(solution.iterations() <= limit, solution.iterations() + " is over " + limit);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 100})
    void aTimeLimitEndsAnEndlessSearch(long millis) {
        Solution solution =
                search(ENDLESS, Options.defaults().withTimeLimit(Duration.ofMillis(millis)), millis + " ms");
        assertEquals(Status.TIME_LIMIT, solution.status());
    }

    @Test
    void aCancelAtAnyCheckpointLeavesTrueClaims() {
        List<Known> models = new ArrayList<>(List.of(KNAPSACK));
        for (Problem problem :
                List.of(MipFamily.SEMI.generate(1), BigM.SCHEDULE.generate(1), BigM.FIXED_CHARGE.generate(1))) {
            models.add(new Known(problem, ExactMip.solve(problem).objective()));
        }
        for (Known known : models) {
            int[] calls = {0};
            Pivotry.solve(known.problem(), NO_GAP.withCancel(() -> ++calls[0] < 0));
            for (int allowed = 0; allowed < calls[0]; allowed += 1 + allowed / 2) {
                int[] left = {allowed};
                String what = known.problem().name() + " cancelled at " + allowed;
                Solution solution = search(known, NO_GAP.withCancel(() -> left[0]-- <= 0), what);
                if (solution.status() != Status.INTERRUPTED) {
                    assertProved(Status.OPTIMAL, known.optimum(), solution, what);
                }
            }
        }
    }

    @Test
    void anInterruptEndsTheSearchAndStaysSet() {
        Listener impatient = new Listener() {
            @Override
            public void improved(Incumbent solution) {
                Thread.currentThread().interrupt();
            }
        };
        Solution solution = Pivotry.solve(ENDLESS.problem(), NO_GAP.withListener(impatient));
        assertTrue(Thread.interrupted());
        assertEquals(Status.INTERRUPTED, solution.status());
        assertTrue(solution.hasValues());
        assertBrackets(ENDLESS.optimum(), solution, "interrupted");
    }

    @Test
    void aTreeThatNearsTheHeapsSizeStopsInGoodOrder() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx4m",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), printed);
        assertTrue(printed.contains("MEMORY_LIMIT with a solution and a bound"), printed);
    }

    /** Runs the endless search in a JVM of its own. */
    static final class SmallHeap {
        private SmallHeap() {}

        public static void main(String[] args) {
            Solution solution = search(ENDLESS, Options.defaults().withTimeLimit(Duration.ofMinutes(1)), "small heap");
            assertTrue(solution.hasValues() && Double.isFinite(solution.bound()));
            System.out.println(solution.status() + " with a solution and a bound, at node " + solution.nodes());
        }
    }
}
