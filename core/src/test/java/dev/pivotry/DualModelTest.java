package dev.pivotry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Verdict;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DualModelTest {
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 40);
    private static final Options ONE_THREAD = Options.defaults().withThreads(1);

    private static Problem parse(String text) {
        return ModelFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "model", Listener.SILENT);
    }

    private static Problem textbook(String name) {
        return ModelFiles.read(
                DualModelTest.class.getResourceAsStream("textbook/" + name + ".lp"), name, Listener.SILENT);
    }

    private static String written(Problem problem, ModelFormat format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ModelFiles.write(problem, out, format);
        return out.toString(UTF_8);
    }

    private static Problem dual(Problem problem) {
        return DualModel.of(problem).problem();
    }

    @Test
    void campbellsPairAreEachOthersDuals() throws IOException {
        Problem primal = textbook("duality-primal");
        Problem renamed = dual(primal).toBuilder()
                .columnNames("y1", "y2")
                .rowNames("c1", "c2", "c3")
                .build();
        assertEquals(written(textbook("duality-dual"), ModelFormat.LP), written(renamed, ModelFormat.LP));
        assertEquals(written(primal, ModelFormat.LP), written(dual(dual(primal)), ModelFormat.LP));
    }

    @Test
    void signsEquationsAndFreeLinesComeBackFromTheDualOfTheDual() throws IOException {
        Problem primal = parse("""
                max 2 a - b + 3 c + 0 d + 7
                st
                 le: a + b + c <= 4
                 ge: a - d >= -1
                 eq: b + 2 c = 3
                 open: a + c >= -1e30
                bounds
                 -inf <= b <= 0
                 c free
                 d = 0
                end
                """);
        assertEquals(written(primal, ModelFormat.LP), written(dual(dual(primal)), ModelFormat.LP));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"TALL", "WIDE"})
    void theDualityTheoremHoldsInExactArithmetic(LpFamily family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem primal = family.generate(seed);
            ExactLp.Truth truth = ExactLp.solve(primal);
            ExactLp.Truth once = ExactLp.solve(dual(primal));
            switch (truth.status()) {
                case OPTIMAL -> assertEquals(truth, once, "seed " + seed);
                case UNBOUNDED -> assertEquals(Status.INFEASIBLE, once.status(), "seed " + seed);
                default -> assertNotEquals(Status.OPTIMAL, once.status(), "seed " + seed);
            }
            assertEquals(truth, ExactLp.solve(dual(dual(primal))), "the dual of the dual, seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"OPTIMAL", "DEGENERATE"})
    void theDualsSolutionPassesThePrimalsCheck(LpFamily family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem primal = family.generate(seed);
            DualModel dual = DualModel.of(primal);
            Solution solution = Pivotry.solve(dual.problem(), ONE_THREAD);
            Verdict verdict = Check.optimal(primal, dual.primalValues(solution), dual.primalDuals(solution));
            assertTrue(verdict.passed(), "seed " + seed + ": " + verdict.message());
        }
    }

    @Test
    void aRangedRowsDualIsTheSumOfItsTwoVariables() {
        Problem primal = parse("max 3 x + y\nst\n r: 1 <= x + y <= 4\nbounds\n x <= 3\nend");
        DualModel dual = DualModel.of(primal);
        Solution solution = Pivotry.solve(dual.problem(), ONE_THREAD);
        assertArrayEquals(new double[] {0, 1, 2}, solution.values(), 1e-12);
        assertArrayEquals(new double[] {1}, dual.primalDuals(solution), 1e-12);
        assertArrayEquals(new double[] {3, 1}, dual.primalValues(solution), 1e-12);
        assertThrows(IllegalArgumentException.class, () -> dual.primalDuals(Pivotry.solve(primal, ONE_THREAD)));
    }

    @Test
    void madeNamesAvoidTheModelsOwnAndEveryFormatHoldsThem() throws IOException {
        Problem primal = parse("""
                min obj: x + 2 obj + f
                st
                 x: 1 <= x + obj <= 4
                 x_up: x - obj + f >= 0
                bounds
                 -1 <= x <= 3
                 f = 2
                end
                """);
        Problem dual = dual(primal);
        assertEquals(
                List.of("x_lo", "x_up", "x_up2", "x_lo2", "x_up3", "f_fx"),
                IntStream.range(0, dual.columns()).mapToObj(dual::columnName).toList());
        assertEquals("obj2", dual.objectiveName());
        for (ModelFormat format : ModelFormat.values()) {
            assertEquals(new ExactLp.Truth(Status.OPTIMAL, 3), ExactLp.solve(parse(written(dual, format))));
        }
    }

    @Test
    void crossedBoundsMakeTheDualUnbounded() {
        Problem primal = parse("min x\nst\n a: x >= 1\nend");
        for (Problem crossed : List.of(
                primal.toBuilder().columnBounds(0, -1).build(),
                primal.toBuilder().rowBounds(2, 1).build())) {
            assertEquals(Status.UNBOUNDED, ExactLp.solve(dual(crossed)).status());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "min [ x ^ 2 ] / 2;end, the objective is quadratic",
        "min x;general;x;end, variable x is integer",
        "min 1e25 x;end, the cost of x is 1.0E25"
    })
    void whatHasNoLinearDualIsRefusedWithTheCause(String model, String cause) {
        Problem problem = parse(model.replace(';', '\n'));
        String message =
                assertThrows(PivotryException.class, () -> dual(problem)).getMessage();
        assertTrue(message.startsWith(cause), message);
    }
}
