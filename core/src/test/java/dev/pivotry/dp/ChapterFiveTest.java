package dev.pivotry.dp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Options;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The tables of Campbell's chapter 5, with its misprints put right. */
class ChapterFiveTest {
    private static final Options OPTIONS = Options.defaults();

    /** Returns a stage's row as the book prints it, for rising states. */
    private static String row(Policy<Double, Integer> policy, int stage, int firstDecision) {
        return policy.table()
                .filter(entry -> entry.stage() == stage)
                .sorted(Comparator.comparing(Policy.Entry::state))
                .map(entry -> Math.round(entry.value())
                        + entry.decisions().stream()
                                .sorted()
                                .map(k -> String.valueOf(k + firstDecision))
                                .collect(Collectors.joining(",", "(", ")")))
                .collect(Collectors.joining(" "));
    }

    private static String labels(List<Network.Arc> arcs) {
        return arcs.stream().map(Network.Arc::label).collect(Collectors.joining());
    }

    @Test
    void theStagedNetworkHasTableFourAndTwoRoutes() {
        Network network = Network.read(Path.of("../examples/staged-route.csv"));
        Policy<String, Network.Arc> policy = Recursion.backward(network, OPTIONS);
        assertEquals(
                List.of(
                        "0:1 8 UD",
                        "1:1 7 U",
                        "1:2 6 U",
                        "2:1 6 U",
                        "2:2 4 D",
                        "2:3 4 D",
                        "3:1 3 U",
                        "3:2 2 U",
                        "3:3 1 D",
                        "3:4 3 U"),
                policy.table()
                        .filter(entry -> entry.stage() < 4)
                        .map(entry -> entry.state() + " " + Math.round(entry.value()) + " " + labels(entry.decisions()))
                        .sorted()
                        .toList());
        for (Policy<String, Network.Arc> each : List.of(policy, Recursion.forward(network, OPTIONS))) {
            assertEquals(8, each.objective());
            assertEquals(
                    List.of("DUDU", "UUDD"),
                    each.plans().map(plan -> labels(plan.decisions())).sorted().toList());
        }
    }

    @Test
    void theSubsidiariesHaveTheirThreeRowsAndTwoOptima() {
        Allocation allocation = new Allocation(14)
                .add(new double[] {2, 4, 7}, new double[] {3, 6, 10})
                .add(new double[] {1, 3}, new double[] {2, 5})
                .add(new double[] {3, 5, 8}, new double[] {5, 7, 13});
        Policy<Double, Integer> table =
                Recursion.forward(allocation.forEveryBudget(15).orElseThrow(), OPTIONS);
        assertEquals("3(1) 3(1) 6(2) 6(2) 6(2)" + " 10(3)".repeat(8), row(table, 1, 1));
        assertEquals("5(1) 5(1) 8(1,2) 8(1,2) 11(2) 12(1) 12(1)" + " 15(2)".repeat(5), row(table, 2, 1));
        assertEquals("10(1) 10(1) 13(1) 13(1) 16(1) 18(3) 18(2,3) 21(3) 21(3)", row(table, 3, 1));
        for (Policy<Double, Integer> each : List.of(table, Recursion.backward(allocation, OPTIONS))) {
            assertEquals(21, each.objective());
            assertEquals(BigInteger.TWO, each.count());
            assertEquals(
                    Set.of(List.of(1, 0, 2), List.of(0, 1, 2)),
                    each.plans().map(Plan::decisions).collect(Collectors.toSet()));
        }
        assertTrue(allocation.forEveryBudget(14).isEmpty());
    }

    @Test
    void theCargoHasTableEight() {
        Knapsack cargo = Knapsack.read(Path.of("../examples/cargo-loading.csv"));
        Policy<Double, Integer> table =
                Recursion.forward(cargo.asAllocation().forEveryBudget(21).orElseThrow(), OPTIONS);
        assertEquals(("0(0) ".repeat(8) + "40(1) ".repeat(8) + "80(2) ".repeat(5)).strip(), row(table, 1, 0));
        assertEquals(
                "0(0) ".repeat(6) + "25(1) 25(1) " + "40(0) ".repeat(4) + "50(2) 50(2) 65(1) 65(1) "
                        + "80(0) ".repeat(4) + "90(2)",
                row(table, 2, 0));
        assertEquals(
                "0(0) 0(0) 0(0) 10(1) 10(1) 10(1) 25(0) 25(0) 40(0) 40(0) 40(0) 50(1) 50(0,1) 50(0,1) 65(0) 65(0)"
                        + " 80(0) 80(0) 80(0) 90(1) 90(0,1)",
                row(table, 3, 0));
        assertEquals(
                "0(0) 0(0) 6(1) 10(0) 12(2) 16(1) 25(0) 25(0) 40(0) 40(0) 46(1) 50(0) 52(2) 56(1) 65(0) 65(0)"
                        + " 80(0) 80(0) 86(1) 90(0) 92(2)",
                row(table, 4, 0));
        assertEquals(
                List.of(List.of(2, 0, 0, 2)), table.plans().map(Plan::decisions).toList());
        assertEquals(90, table.entry(4, 95.0).orElseThrow().value());
        Loading loading = cargo.solve(OPTIONS);
        assertEquals(92, loading.objective());
        assertArrayEquals(new long[] {2, 0, 0, 2}, loading.counts());
    }
}
