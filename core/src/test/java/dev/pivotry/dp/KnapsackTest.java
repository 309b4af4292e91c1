package dev.pivotry.dp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.knapsack.Goods;
import dev.pivotry.knapsack.Packer;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.Notes;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class KnapsackTest {
    private static final Options OPTIONS = Options.defaults();

    /** Draws from the usual families: uncorrelated, weakly, strongly and inversely correlated, and subset sum. */
    private static Knapsack drawn(SplittableRandom random, int count, long range, boolean copies) {
        int family = random.nextInt(5);
        long[] weights = random.longs(count, 1, range + 1).toArray();
        Knapsack knapsack = new Knapsack(random.nextLong(LongStream.of(weights).sum() + 2));
        for (long weight : weights) {
            long value = switch (family) {
                case 0 -> random.nextLong(-1, range);
                case 1 -> weight + random.nextLong(-range / 10, range / 10 + 1);
                case 2 -> weight + range / 10;
                case 3 -> weight - range / 10;
                default -> weight;
            };
            knapsack.add(
                    "x", weight, value, !copies ? 1 : random.nextInt(4) == 0 ? Knapsack.UNBOUNDED : random.nextInt(6));
        }
        return knapsack;
    }

    /** The plain recursion, one copy at a time. */
    private static double byRecursion(Knapsack knapsack) {
        int capacity = (int) knapsack.capacity();
        double[] best = new double[capacity + 1];
        for (Knapsack.Item item : knapsack.items()) {
            int weight = (int) item.weight();
            if (item.copies() == Knapsack.UNBOUNDED) {
                for (int y = weight; y <= capacity; y++) best[y] = Math.max(best[y], best[y - weight] + item.value());
                continue;
            }
            for (long copy = 0; copy < item.copies(); copy++) {
                for (int y = capacity; y >= weight; y--) best[y] = Math.max(best[y], best[y - weight] + item.value());
            }
        }
        return best[capacity];
    }

    private static double byEnumeration(List<Knapsack.Item> items, int next, double room) {
        if (next == items.size()) return 0;
        Knapsack.Item item = items.get(next);
        double without = byEnumeration(items, next + 1, room);
        return item.weight() > room
                ? without
                : Math.max(without, item.value() + byEnumeration(items, next + 1, room - item.weight()));
    }

    private static Loading inMemory(Knapsack knapsack, long bytes, Options options) {
        Goods goods = new Goods(knapsack.capacity(), knapsack.items().size());
        knapsack.items().forEach(item -> goods.add(item.weight(), item.value(), item.copies()));
        Run run = new Run(options);
        Packer.Claim claim = new Packer(run, Chooser.installed(), bytes, 0).pack(goods, true, true);
        return new Loading(knapsack.capacity(), knapsack.items(), claim, 0, run);
    }

    private static void assertOptimal(double expected, Loading loading) {
        assertEquals(Status.OPTIMAL, loading.status(), loading.check().message());
        assertEquals(expected, loading.objective());
        assertEquals(expected, loading.bound());
    }

    @Test
    void everyMethodAgreesWithThePlainRecursion() {
        SplittableRandom random = new SplittableRandom(1);
        for (int turn = 0; turn < Integer.getInteger("turns", 400); turn++) {
            boolean large = turn % 40 == 0;
            Knapsack knapsack =
                    drawn(random, random.nextInt(large ? 150 : 25), large ? 1000 : 40, random.nextBoolean());
            double expected = byRecursion(knapsack);
            for (Knapsack.Algorithm algorithm : Knapsack.Algorithm.values()) {
                assertOptimal(expected, knapsack.solve(OPTIONS, algorithm, 0));
                assertOptimal(expected, knapsack.solve(OPTIONS.withPresolve(false), algorithm, 0));
            }
            Loading rough = knapsack.solve(OPTIONS, Knapsack.Algorithm.CORE, 0.05);
            assertTrue(rough.bound() >= expected && 1.05 * rough.objective() >= expected);
            Loading stopped =
                    knapsack.solve(OPTIONS.withIterationLimit(turn % 9), Knapsack.Algorithm.values()[turn % 3], 0);
            assertTrue(stopped.check().passed() && stopped.bound() >= expected);
        }
    }

    @Test
    void withoutLimitsOnTheCopiesTheStepOffAgreesWithThePlainRecursion() {
        SplittableRandom random = new SplittableRandom(3);
        for (int turn = 0; turn < Integer.getInteger("turns", 400) / 10; turn++) {
            Knapsack knapsack = new Knapsack(random.nextInt(50_000, 70_000));
            for (Knapsack.Item item :
                    drawn(random, 100, turn % 2 == 0 ? 100 : 2000, false).items()) {
                knapsack.add("x", item.weight() + 300, item.value() + 300, Knapsack.UNBOUNDED);
            }
            Notes log = new Notes();
            assertOptimal(
                    byRecursion(knapsack),
                    knapsack.solve(OPTIONS.withPresolve(false).withListener(log)));
            Notes.assertMentions(log.notes, "no item runs out");
        }
    }

    @Test
    void numbersWithEveryDigitAgreeWithEnumeration() {
        SplittableRandom random = new SplittableRandom(4);
        for (int turn = 0; turn < 50; turn++) {
            Knapsack knapsack = new Knapsack(3 * random.nextDouble());
            for (int k = 0; k < 12; k++) knapsack.add("x", random.nextDouble(), random.nextDouble());
            Loading loading = knapsack.solve(OPTIONS);
            assertEquals(Status.OPTIMAL, loading.status());
            assertEquals(byEnumeration(knapsack.items(), 0, knapsack.capacity()), loading.objective(), 1e-11);
        }
        Loading many =
                new Knapsack(1e6).add("a", 0.3, 1.0 / 3, Knapsack.UNBOUNDED).solve(OPTIONS);
        assertEquals(Status.OPTIMAL, many.status());
        assertArrayEquals(new long[] {3_333_333}, many.counts());
    }

    @Test
    void hugeWeightsAgreeWithEnumerationInAnyMemory() {
        SplittableRandom random = new SplittableRandom(2);
        for (int turn = 0; turn < Integer.getInteger("turns", 200); turn++) {
            Knapsack knapsack = drawn(random, random.nextInt(17), 100_000_000_000_000L, false);
            double expected = byEnumeration(knapsack.items(), 0, knapsack.capacity());
            assertOptimal(expected, knapsack.solve(OPTIONS));
            assertOptimal(expected, inMemory(knapsack, random.nextInt(3000), OPTIONS.withPresolve(turn % 2 == 0)));
        }
    }

    @Test
    void aTableThatWouldNotFitGivesWayUnlessItWasAskedFor() {
        Knapsack knapsack =
                new Knapsack(1e13).add("a", 6e12 + 1, 7).add("b", 5e12, 5).add("c", 5e12 - 1, 5);
        Options plain = OPTIONS.withPresolve(false);
        Loading loading = knapsack.solve(plain);
        assertOptimal(10, loading);
        assertEquals(Knapsack.Algorithm.CORE, loading.algorithm());
        Notes.assertMentions(
                assertThrows(PivotryException.class, () -> knapsack.solve(plain, Knapsack.Algorithm.TABLE, 0)),
                "does not fit");
    }

    @Test
    void decimalsAddAsTheyAreWritten() {
        assertOptimal(
                0.3,
                new Knapsack(0.3)
                        .add("a", 0.1, 0.1)
                        .add("b", 0.2, 0.2)
                        .add("c", 0.25, 0.29)
                        .solve(OPTIONS));
        assertOptimal(3, new Knapsack(0.3).add("a", 0.1, 1, Knapsack.UNBOUNDED).solve(OPTIONS));
    }

    @Test
    void weightlessItemsAreAllTaken() {
        assertOptimal(
                6,
                new Knapsack(0).add("a", 0, 2, 3).add("b", 1, 9).add("c", 0, -1).solve(OPTIONS));
        assertEquals(
                Status.UNBOUNDED,
                new Knapsack(1)
                        .add("a", 0, 2, Knapsack.UNBOUNDED)
                        .solve(OPTIONS)
                        .status());
    }

    /** With 7 worth 10 and 5 worth 7, a capacity of 7 k + 3 is best filled by k - 1 sevens and two fives. */
    @Test
    void billionsOfCopiesNeedNoTable() {
        long k = 1_000_000_000_000L;
        Knapsack knapsack =
                new Knapsack(7 * k + 3).add("a", 7, 10, Knapsack.UNBOUNDED).add("b", 5, 7, Knapsack.UNBOUNDED);
        assertArrayEquals(new long[] {k - 1, 2}, knapsack.solve(OPTIONS).counts());
    }
}
