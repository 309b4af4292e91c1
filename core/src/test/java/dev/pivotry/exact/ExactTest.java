package dev.pivotry.exact;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.ModelFiles;
import dev.pivotry.Pivotry;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Method;
import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.testing.PlantedLp;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class ExactTest {
    static Problem read(String text) {
        return ModelFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "m", Listener.SILENT);
    }

    private static List<String> texts(Fractions values) {
        return IntStream.range(0, values.size()).mapToObj(values::text).toList();
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/dev/pivotry/textbook/exact.tsv", delimiter = '\t', numLinesToSkip = 1)
    void everyMethodLeadsToTheKnownFraction(String file, String status, String fraction) throws Exception {
        Problem problem = ModelFiles.read(Path.of(
                ExactTest.class.getResource("/dev/pivotry/textbook/" + file).toURI()));
        for (Method method : Method.values()) {
            ExactSolution exact = Exact.solve(problem, Options.defaults().withMethod(method));
            assertEquals(status, exact.status().label(), method.label());
            if (exact.status() == Status.OPTIMAL) assertEquals(BigFraction.parse(fraction), exact.objective());
            else assertTrue(exact.ray().isPresent());
        }
    }

    @Test
    void aModelsDoublesCountAsTheirDecimals() {
        Model model = new Model("tenths");
        Variable x = model.addVariable("x").atLeast(0);
        Variable y = model.addVariable("y").atLeast(0);
        model.addConstraint("cap", x.times(0.3).plus(y.times(0.7)).atMost(0.1));
        model.maximize(x.times(0.2).plus(y.times(0.1)));
        ExactSolution exact = Exact.solve(model);
        assertEquals(BigFraction.of(1, 15), exact.objective());
        assertEquals(BigFraction.of(1, 3), exact.value(x));
        assertEquals(BigFraction.of(2, 3), exact.dual("cap"));
        assertEquals(List.of("0", "-11/30"), texts(exact.reducedCosts()));
        assertEquals(List.of(BigFraction.of(1, 10)), exact.activities());
        assertEquals(1.0 / 3, exact.floating().value(x), 1e-12);
        assertThrows(IllegalArgumentException.class, () -> exact.value("z"));
    }

    @Test
    void aDifferenceThatNoDoubleShowsPicksTheVertex() {
        for (String costs : List.of("x + 1.00000000000000000001 y", "1.00000000000000000001 y + x")) {
            ExactSolution exact = Exact.solve(read("max " + costs + "\nst\n x + y <= 1\nend\n"));
            assertEquals(BigFraction.ONE, exact.value("y"));
            assertEquals(BigFraction.parse("100000000000000000001/100000000000000000000"), exact.objective());
        }
    }

    @Test
    void aModelThatIsFeasibleOnlyWithinTolerancesIsProvedInfeasible() {
        ExactSolution exact =
                Exact.solve(read("min x\nst\n a: 3 x + 3 y = 1\n b: x + y = 0.33333333333333333333\nend\n"));
        assertEquals(Status.OPTIMAL, exact.floating().status());
        assertEquals(Status.INFEASIBLE, exact.status());
        assertEquals(List.of("1/3", "-1"), texts(exact.ray().orElseThrow()));
        assertFalse(exact.hasValues());
        assertThrows(IllegalStateException.class, exact::objective);
    }

    @Test
    void aModelThatIsBoundedOnlyWithinTolerancesIsProvedUnbounded() {
        ExactSolution exact = Exact.solve(read("max 1.00000000000000000001 x - y\nst\n x - y <= 1\nend\n"));
        assertEquals(Status.OPTIMAL, exact.floating().status());
        assertEquals(Status.UNBOUNDED, exact.status());
        assertEquals(List.of("1", "1"), texts(exact.ray().orElseThrow()));
    }

    @Test
    void aModelWhoseDoublesAreInfeasibleOrUnboundedMayHaveAnOptimum() {
        String rows = "st\n x - y <= 0\n 1.00000000000000000001 x - y ";
        ExactSolution far = Exact.solve(read("min x\n" + rows + ">= 1\nend\n"));
        assertEquals(Status.INFEASIBLE, far.floating().status());
        assertEquals(BigFraction.parse("100000000000000000000"), far.objective());
        ExactSolution capped = Exact.solve(read("max x\nst\n y - x <= 0\n 1.00000000000000000001 x - y <= 1\nend\n"));
        assertEquals(Status.UNBOUNDED, capped.floating().status());
        assertEquals(BigFraction.parse("100000000000000000000"), capped.objective());
    }

    @Test
    void boundsThatCrossByLessThanAnUlpAreAProof() {
        ExactSolution exact = Exact.solve(read("min x\nst\n x >= 0\nbounds\n 1.00000000000000000001 <= x <= 1\nend\n"));
        assertEquals(Status.INFEASIBLE, exact.status());
        assertEquals(List.of("0"), texts(exact.ray().orElseThrow()));
    }

    @Test
    void numbersBeyondTheRangeOfDoublesAreSolvedToo() {
        ExactSolution exact = Exact.solve(read("max x + 1e-500 y\nst\n 1e-400 x <= 1\n 1e300 y <= 1e-300\nend\n"));
        BigFraction ten = BigFraction.of(10);
        assertEquals(ten.pow(400).add(ten.pow(-1100)), exact.objective());
    }

    @Test
    void aHilbertSystemThatDoublesCannotSolveIsSolved() {
        int n = 16;
        double multiple = 72_201_776_446_800.0; // of 1 to 31
        DenseMatrix matrix = DenseMatrix.generate(n, n, (row, entries) -> {
            for (int col = 0; col < n; col++) entries[col] = multiple / (row + col + 1);
        });
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        Problem problem = Problem.builder(matrix)
                .minimize(ones)
                .rowBounds(multiple, multiple)
                .columnBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .build();
        // The entries of the inverse of Hilbert's matrix add up to n^2.
        assertEquals(BigFraction.of(n * n), Exact.solve(problem).objective());
    }

    @Test
    void quadraticAndIntegerModelsAreRefusedAndARelaxationIsProved() {
        Problem quadratic = read("min [ x^2 ] / 2\nst\n x >= 1\nend\n");
        assertTrue(assertThrows(PivotryException.class, () -> Exact.solve(quadratic))
                .getMessage()
                .contains("quadratic"));
        assertThrows(PivotryException.class, () -> Exact.prove(Pivotry.solve(quadratic)));
        Problem integer = read("max x\nst\n 3 x <= 2.00000000000000000001\ngeneral\n x\nend\n");
        assertTrue(assertThrows(PivotryException.class, () -> Exact.solve(integer))
                .getMessage()
                .contains("x is integer"));
        assertEquals(
                List.of("66666666666666666667/100000000000000000000"),
                texts(Exact.solve(integer, Options.defaults().withRelax(true)).values()));
    }

    @Test
    void limitsAndCancelsEndAProofWhereverItIs() {
        Problem problem = PlantedLp.of(15, 25, 0.5, 1).problem();
        Solution solution = Pivotry.solve(problem);
        AtomicInteger polls = new AtomicInteger();
        assertTrue(Exact.prove(solution, Options.defaults().withCancel(() -> polls.incrementAndGet() < 0))
                .status()
                .isAnswer());
        for (int share = 0; share < 10; share++) {
            AtomicInteger left = new AtomicInteger(polls.get() * share / 10);
            ExactSolution exact =
                    Exact.prove(solution, Options.defaults().withCancel(() -> left.decrementAndGet() < 0));
            assertEquals(Status.INTERRUPTED, exact.status());
            assertFalse(exact.hasValues());
        }
        assertEquals(
                Status.TIME_LIMIT,
                Exact.prove(solution, Options.defaults().withTimeLimit(Duration.ZERO))
                        .status());
        assertEquals(
                Status.ITERATION_LIMIT,
                Exact.solve(problem, Options.defaults().withIterationLimit(1)).status());
    }
}
