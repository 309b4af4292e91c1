package dev.pivotry.dp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pivotry.explain.Step;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Sense;
import dev.pivotry.model.Status;
import dev.pivotry.testing.Notes;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecursionTest {
    private static final Options OPTIONS = Options.defaults();

    /** A random program in tenths, whose sums tie often and only as decimals. */
    private record Drawn(Sense sense, int stages, int seed) implements DynamicProgram<Integer, Integer> {
        @Override
        public List<Integer> starts() {
            return List.of(0, 1);
        }

        @Override
        public List<Step<Integer, Integer>> steps(int stage, Integer state) {
            SplittableRandom random = new SplittableRandom(seed * 1000L + stage * 10L + state);
            return IntStream.range(0, random.nextInt(5))
                    .mapToObj(k -> new Step<>(k, random.nextInt(4), random.nextInt(-1, 4) / 10.0))
                    .toList();
        }

        @Override
        public boolean mayEnd(Integer state) {
            return state != seed % 4;
        }

        @Override
        public double finalValue(Integer state) {
            return state / 10.0;
        }

        /** Lists every plan, as its start and decisions, under its cost in tenths. */
        void walk(List<Integer> path, int state, long tenths, TreeMap<Long, Set<List<Integer>>> plans) {
            int stage = path.size() - 1;
            if (stage == stages) {
                if (mayEnd(state)) {
                    plans.computeIfAbsent((long) sense.sign() * (tenths + state), key -> new HashSet<>())
                            .add(path);
                }
                return;
            }
            for (Step<Integer, Integer> step : steps(stage, state)) {
                walk(
                        joined(path, List.of(step.decision())),
                        step.next(),
                        tenths + Math.round(10 * step.value()),
                        plans);
            }
        }
    }

    private static List<Integer> joined(List<Integer> first, List<Integer> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    @Test
    void bothDirectionsGiveExactlyTheOptimaOfEnumeration() {
        for (int seed = 0; seed < 300; seed++) {
            Drawn program = new Drawn(seed % 3 == 0 ? Sense.MAXIMIZE : Sense.MINIMIZE, seed % 7, seed);
            TreeMap<Long, Set<List<Integer>>> all = new TreeMap<>();
            for (int start : program.starts()) program.walk(List.of(start), start, 0, all);
            for (Policy<Integer, Integer> policy :
                    List.of(Recursion.backward(program, OPTIONS), Recursion.forward(program, OPTIONS))) {
                assertEquals(all.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL, policy.status());
                if (all.isEmpty()) continue;
                List<List<Integer>> found = policy.plans()
                        .map(plan -> joined(plan.states().subList(0, 1), plan.decisions()))
                        .toList();
                assertEquals(all.firstEntry().getValue(), new HashSet<>(found), program.toString());
                assertEquals(all.firstEntry().getValue().size(), found.size());
                assertEquals(found.size(), policy.count().intValueExact());
                assertEquals(program.sense().sign() * all.firstKey() / 10.0, policy.objective(), 0);
            }
        }
    }

    @Test
    void leavingOutDominatedBudgetsLosesNoOptimum() {
        SplittableRandom random = new SplittableRandom(1);
        for (int turn = 0; turn < 200; turn++) {
            Allocation allocation = new Allocation(random.nextInt(30) / 10.0);
            for (int stage = 0; stage < turn % 6; stage++) {
                int plans = random.nextInt(1, 5);
                allocation.add(
                        random.ints(plans, 0, 9).mapToDouble(k -> k / 10.0).toArray(),
                        random.ints(plans, -1, 4).mapToDouble(k -> k / 10.0).toArray());
            }
            Policy<Double, Integer> whole = Recursion.backward(allocation, OPTIONS);
            Policy<Double, Integer> pruned = allocation.solve(OPTIONS);
            assertEquals(whole.status(), pruned.status());
            assertEquals(
                    whole.plans().collect(Collectors.toSet()), pruned.plans().collect(Collectors.toSet()));
        }
    }

    @Test
    void aLongChainNeedsNoStackAndItsOptimaAreCountedWithoutListing() {
        Network network = new Network();
        for (int k = 0; k < 20_000; k++) {
            network.addArc("n" + k, "n" + (k + 1), 1, "a").addArc("n" + k, "n" + (k + 1), 1, "b");
        }
        Policy<String, Network.Arc> policy = Recursion.backward(network, OPTIONS);
        assertEquals(20_000, policy.objective());
        assertEquals(BigInteger.ONE.shiftLeft(20_000), policy.count());
        assertEquals(7, policy.count(7));
        assertEquals(3, policy.plans().limit(3).distinct().count());
    }

    @Test
    void aNetworkTakesEndsSkippedStagesAndEitherSense() {
        Supplier<Network> network = () -> new Network()
                .addArc("a", "b", 1)
                .addArc("b", "c", -2)
                .addArc("a", "c", 4)
                .addArc("c", "d", 1);
        assertEquals(0, Recursion.backward(network.get(), OPTIONS).objective());
        assertEquals(5, Recursion.forward(network.get().maximize(), OPTIONS).objective());
        assertEquals(
                -2, Recursion.forward(network.get().from("b").to("c"), OPTIONS).objective());
        assertEquals(
                Status.INFEASIBLE,
                Recursion.backward(network.get().from("c").to("a"), OPTIONS).status());
        Network cyclic = network.get().addArc("d", "b", 1);
        Notes.assertMentions(
                assertThrows(PivotryException.class, () -> Recursion.backward(cyclic, OPTIONS)), "b -> c -> d -> b");
    }

    @Test
    void aLimitIsAStatus() {
        Drawn program = new Drawn(Sense.MINIMIZE, 5, 1);
        assertEquals(
                Status.ITERATION_LIMIT,
                Recursion.backward(program, OPTIONS.withIterationLimit(1)).status());
        Policy<Integer, Integer> stopped = Recursion.forward(program, OPTIONS.withCancel(() -> true));
        assertEquals(Status.INTERRUPTED, stopped.status());
        assertEquals(0, stopped.plans().count());
    }
}
