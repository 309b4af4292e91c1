package dev.pivotry;

import static dev.pivotry.testing.MipAssertions.assertProved;
import static dev.pivotry.testing.MipAssertions.assertSolves;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Listener;
import dev.pivotry.model.Method;
import dev.pivotry.model.Model;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.model.VariableType;
import dev.pivotry.testing.ExactMip;
import dev.pivotry.testing.MipAssertions;
import dev.pivotry.testing.MipFamily;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Integer programs from the literature, and small ones whose answers can be seen by hand. */
class IntegerModelsTest {

    /** Reads a model in the LP format, with a semicolon for each line break. */
    private static Problem parse(String text) {
        return ModelFiles.read(
                new ByteArrayInputStream(text.replace(';', '\n').getBytes(UTF_8)), "model", Listener.SILENT);
    }

    @ParameterizedTest
    @CsvSource({
        "capital-budgeting, 21",
        "capital-budgeting-logical, 15",
        "capital-budgeting-multiperiod, 19",
        "fire-station-cover, 3",
        "subsidiary-plans, 21",
        "cargo-loading, 92"
    })
    void campbellsModelsAndTheOracleGiveTheBooksOptima(String name, double optimum) {
        Problem problem = ModelFiles.read(Path.of("../examples", name + ".lp"));
        assertSolves(Status.OPTIMAL, optimum, problem, name);
        assertEquals(optimum, ExactMip.solve(problem).objective());
        assertEquals(Method.BRANCH_AND_CUT, Pivotry.solve(problem).method());
    }

    @Test
    void parityEndsASearchThatBranchingWouldNot() {
        Problem problem =
                ModelFiles.read(getClass().getResourceAsStream("textbook/parity.lp"), "parity", Listener.SILENT);
        assertSolves(Status.INFEASIBLE, 0, problem, "parity");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INFEASIBLE |      | min x;st;x + y >= 3;binary;x y;end
            INFEASIBLE |      | min x;bounds;0.25 <= x <= 0.75;general;x;end
            INFEASIBLE |      | min x;st;x + y = 1;x + z = 1;y + z = 1;binary;x y z;end
            INFEASIBLE |      | min x;st;6 x + 9 y + 20 z = 43;general;x y z;end
            INFEASIBLE |      | max x;st;1 <= 3 x - 3 y <= 2;general;x y;end
            INFEASIBLE |      | max x;st;2 x - 2 y + u = 1;bounds;u <= 0.5;general;x y;end
            INFEASIBLE |      | max y;st;1 <= 4 x <= 3;general;x;end
            INFEASIBLE |      | max u;st;x + y = 1;x + z = 1;y + z = 1;u - x >= 0;binary;x y z;end
            INFEASIBLE |      | min x;st;1 <= x <= 2;bounds;3 <= x <= 9;semi;x;end
            UNBOUNDED  |      | max x;general;x;end
            UNBOUNDED  |      | max x;st;2 x - 3 y = 1;general;x y;end
            UNBOUNDED  |      | min x;st;7 x + 11 y = 3;bounds;x free;y free;general;x y;end
            UNBOUNDED  |      | max u + b;st;u - v + 2 b <= 1;binary;b;end
            UNBOUNDED  |      | max x;st;x - y <= 1;bounds;x >= 3;semi;x;end
            OPTIMAL    | 0    | min x;bounds;x >= -0.5;general;x;end
            OPTIMAL    | 44   | min u;st;6 x + 9 y + 20 z - u = 0;u >= 43;general;x y z;end
            OPTIMAL    | 1    | max x - y;st;2 x - 2 y <= 3;general;x y;end
            OPTIMAL    | 8    | min x;st;7 x - 11 y = 1;general;x y;end
            OPTIMAL    | 3    | max x;st;0.1 x <= 0.3;general;x;end
            OPTIMAL    | 1001 | min 1000 b + x;st;x - 1e9 b <= 0;x >= 1;binary;b;end
            """)
    void aSmallModelEndsAsItMust(Status status, Double optimum, String text) {
        assertSolves(status, optimum == null ? 0 : optimum, parse(text), text);
    }

    @Test
    void anInfeasibleRelaxationGivesItsProof() {
        Problem problem = parse("min x;st;x + y >= 3;binary;x y;end");
        assertTrue(Check.infeasible(problem, Pivotry.solve(problem).ray().orElseThrow())
                .passed());
    }

    /** The value nearest to a target, where zero is as good a choice as any in the range. */
    @ParameterizedTest
    @CsvSource({
        "SEMI_CONTINUOUS, 2.5, 9, 1, 0",
        "SEMI_CONTINUOUS, 2.5, 9, 1.5, 2.5",
        "SEMI_INTEGER, 2.5, 9, 1.75, 3",
        "SEMI_CONTINUOUS, 2.5, Infinity, 1.5, 2.5",
        "SEMI_CONTINUOUS, 2.5, Infinity, 3e9, 3e9",
        "SEMI_INTEGER, 2.5, Infinity, 3000000.25, 3000000",
        "SEMI_CONTINUOUS, 1, 1e12, 0.25, 0",
        "SEMI_CONTINUOUS, -9, -2.5, -1.5, -2.5",
        "SEMI_CONTINUOUS, -9, -2.5, 4, 0",
        "SEMI_INTEGER, -Infinity, -2.5, -1.25, 0",
        "SEMI_CONTINUOUS, -Infinity, -2.5, -3e9, -3e9",
        "SEMI_CONTINUOUS, -1, 2, 0.5, 0.5",
        "SEMI_INTEGER, 2.25, 2.75, 2.5, 0",
        "SEMI_CONTINUOUS, 5, 4, 4.5, 0"
    })
    void aSemiVariableIsZeroOrInItsRange(VariableType type, double lower, double upper, double target, double nearest) {
        Model model = new Model();
        Variable x = model.addVariable("x");
        if (type.isInteger()) x.semiInteger(lower, upper);
        else x.semiContinuous(lower, upper);
        Variable miss = model.addVariable("miss").atLeast(0);
        model.addConstraint(miss.atLeast(x.minus(target)));
        model.addConstraint(miss.atLeast(x.times(-1).plus(target)));
        model.minimize(miss);
        assertSolves(Status.OPTIMAL, Math.abs(target - nearest), model.toProblem(), "the miss");
        assertEquals(nearest, Pivotry.solve(model).value(x), 1e-6);
    }

    @Test
    void aReusedSolverFollowsAnIntegerModelAsItChanges() {
        SplittableRandom random = new SplittableRandom(1);
        for (int seed = 0; seed < 6; seed++) {
            Model model = Model.from(MipFamily.GENERAL.generate(seed));
            Solver solver = new Solver(MipAssertions.NO_GAP);
            for (int change = 0; change < 10; change++) {
                Variable variable =
                        model.variables().get(random.nextInt(model.variables().size()));
                switch (change % 5) {
                    case 0 -> model.variables().forEach(each -> each.type(VariableType.CONTINUOUS));
                    case 1 -> model.variables().forEach(Variable::integer);
                    case 2 -> model.setCost(variable, random.nextInt(-9, 10));
                    case 3 ->
                        model.addConstraint(
                                model.addVariable().binary().times(3).atMost(variable.plus(2)));
                    default -> variable.atMost(variable.upper() - random.nextInt(2));
                }
                ExactMip.Truth truth = ExactMip.solve(model.toProblem());
                Solution solution = solver.solve(model);
                String what = "seed " + seed + ", change " + change;
                assertEquals(truth.status(), solution.status(), what);
                if (truth.status() == Status.OPTIMAL) assertProved(Status.OPTIMAL, truth.objective(), solution, what);
            }
        }
    }
}
