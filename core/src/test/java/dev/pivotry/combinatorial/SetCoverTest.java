package dev.pivotry.combinatorial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.Status;
import dev.pivotry.testing.Notes;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds set covering to a look at every choice of sets, and its reader to both layouts. */
class SetCoverTest {
    private static SetCover parse(String text) {
        return SetCover.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "f", Listener.SILENT);
    }

    private static double bruteForce(int elements, double[] costs, int[][] sets) {
        int[] covered = new int[1 << sets.length];
        double[] cost = new double[covered.length];
        double best = elements == 0 ? 0 : Double.POSITIVE_INFINITY;
        for (int choice = 1; choice < covered.length; choice++) {
            int set = Integer.numberOfTrailingZeros(choice);
            covered[choice] = covered[choice & choice - 1];
            for (int element : sets[set]) covered[choice] |= 1 << element;
            cost[choice] = cost[choice & choice - 1] + costs[set];
            if (covered[choice] == (1 << elements) - 1) best = Math.min(best, cost[choice]);
        }
        return best;
    }

    @Test
    void smallFamiliesGetTheOptimumOfBruteForce() {
        int searched = 0;
        for (int seed = 0; seed < 120; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int elements = seed < 30 ? seed % 5 : random.nextInt(10, 25);
            int[][] sets = new int[seed < 30 ? seed / 5 : 14][];
            Arrays.setAll(
                    sets,
                    k -> elements == 0
                            ? new int[0]
                            : random.ints(elements / 2, 0, elements).toArray());
            double[] costs = new double[sets.length];
            int kind = seed % 6;
            Arrays.setAll(costs, k -> switch (kind) {
                case 0 -> 1;
                case 1 -> random.nextInt(5, 10);
                case 2 -> random.nextInt(-2, 20);
                case 3 -> 1 + random.nextDouble();
                case 4 -> 1e-10 * (1 + random.nextDouble());
                default -> (elements % 2 == 0 ? 1e8 : 1e11) + random.nextInt(100);
            });
            double optimum = bruteForce(elements, costs, sets);
            Cover cover =
                    SetCover.of(elements, costs, sets).solve(Options.defaults().withPresolve(seed % 5 > 0));
            assertEquals(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE, cover.status(), "seed " + seed);
            if (!cover.hasSolution()) continue;
            assertEquals(optimum, cover.objective(), TravellingSalesmanTest.tolerance(optimum), "seed " + seed);
            assertEquals(
                    elements,
                    Arrays.stream(cover.sets())
                            .flatMap(set -> Arrays.stream(sets[set]))
                            .distinct()
                            .count());
            if (cover.iterations() > 0) searched++;
        }
        assertTrue(searched > 10);
    }

    /** The points of the affine space over three elements in three dimensions; 18 of them meet all 117 lines. */
    private static SetCover steinerTriples() {
        StringBuilder text = new StringBuilder("117 27\n" + "1 ".repeat(27));
        for (int a = 0; a < 27; a++) {
            for (int b = a + 1; b < 27; b++) {
                int c = 0;
                for (int unit = 1; unit < 27; unit *= 3) c += unit * Math.floorMod(-a / unit - b / unit, 3);
                if (c > b) text.append("\n3 " + (a + 1) + " " + (b + 1) + " " + (c + 1));
            }
        }
        return parse(text.toString());
    }

    @Test
    void everyLimitLeavesACoverAndATrueBound() {
        SetCover problem = steinerTriples();
        Map<Status, Options> limits = Map.of(
                Status.TIME_LIMIT, Options.defaults().withTimeLimit(Duration.ZERO),
                Status.INTERRUPTED, Options.defaults().withCancel(() -> true),
                Status.ITERATION_LIMIT, Options.defaults().withIterationLimit(5),
                Status.NODE_LIMIT, Options.defaults().withNodeLimit(3));
        limits.forEach((status, options) -> {
            Cover cover = problem.solve(options);
            assertEquals(status, cover.status());
            assertTrue(
                    cover.bound() >= 0 && cover.bound() < 18 && cover.objective() >= 18, cover + " " + cover.bound());
            assertEquals(cover.objective(), cover.sets().length);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 2\n5 7\n1 1\n2 1 2\n1 2\n",
                "\ufeffA title\r\n3 2 5.0\t7 1 1 2\r\n2 1 # a comment\r\n1 2",
                "3,2\n5,7\n1,1\n2,1,2\n1,2\n",
                "3;2;\n5;7;\n1;1;\n2;1;2\n1;2;\n",
                "3 2\n5 2 1 2\n7 2 3 2\n"
            })
    void bothLayoutsAndAnySeparatorsGiveTheSameSets(String text) {
        SetCover problem = parse(text);
        assertEquals("3 elements, 2 sets", problem.toString());
        assertArrayEquals(new double[] {5, 7}, new double[] {problem.cost(0), problem.cost(1)});
        assertArrayEquals(new int[][] {{0, 1}, {1, 2}}, new int[][] {problem.members(0), problem.members(1)});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "\"\"|f:1:1: the file ends, expected the number of rows",
                "-3 2|f:1:1: found '-3', expected the number of rows",
                "2000000000 2000000000/5|f:2:2: the file ends, expected the cost of column 2",
                "3 2/5 x|f:2:3: found 'x', expected the cost of column 2 of 2",
                "3 2/5,5 7|f:2:1: found '5,5', expected the cost of column 1",
                "3 2/5 7/1 1/2 1 3/1 2|f:4:5: found '3', expected a column from 1 to 2, as entry 2 of the 2 of row 2",
                "3 2/5 7/1 0|f:3:3: found '0', expected a column from 1 to 2",
                "3 2/5 7/1 1/2 1 2|f:4:6: the file ends, expected the number of columns of row 3",
                "3 2/5 7/1 1/2 1 2/1 2/9|f:6:1: found '9', expected the end of the file after 3 rows",
                "3 2/5 2 1 2/7 2 4 2|f:3:5: found '4', expected a row from 1 to 3"
            })
    void aBadFileGetsThePlaceAndTheCause(String text, String message) {
        Notes.assertMentions(assertThrows(InputException.class, () -> parse(text.replace('/', '\n'))), message);
    }

    @Test
    void anElementThatNoSetHoldsIsNamed() {
        assertEquals(
                "no set holds element 2",
                parse("2 1\n5\n1 1\n0\n").solve().check().message());
    }
}
