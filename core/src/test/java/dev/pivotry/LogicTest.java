package dev.pivotry;

import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pivotry.model.Constraint;
import dev.pivotry.model.Expression;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Logic;
import dev.pivotry.model.Model;
import dev.pivotry.model.Relation;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Variable;
import dev.pivotry.testing.ExactMip;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each logical condition to its truth table. */
class LogicTest {
    private static final int CHOICES = 4;

    private final Model model = new Model();
    private final Variable a = model.addVariable("a").binary();
    private final Variable b = model.addVariable("b").binary();

    /** Tries each assignment with each set of the choices negated. The rule sees which choices are taken. */
    private static void assertMeans(Function<Linear[], Relation> condition, Predicate<BitSet> rule) {
        for (int negated = 0; negated < 1 << CHOICES; negated++) {
            Model table = new Model();
            Linear[] choices = new Linear[CHOICES];
            for (int k = 0; k < CHOICES; k++) {
                Variable variable = table.addVariable().binary();
                choices[k] = (negated >> k & 1) == 1 ? Logic.not(variable) : variable;
            }
            table.addConstraint(condition.apply(choices));
            for (int ones = 0; ones < 1 << CHOICES; ones++) {
                double[] point = new double[CHOICES];
                for (int k = 0; k < CHOICES; k++) point[k] = ones >> k & 1;
                BitSet taken = BitSet.valueOf(new long[] {ones ^ negated});
                assertEquals(
                        rule.test(taken),
                        Check.feasible(table.toProblem(), point).passed(),
                        taken.toString());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 4, 5})
    void countsHold(int count) {
        assertMeans(c -> Logic.atMost(count, c), taken -> taken.cardinality() <= count);
        assertMeans(c -> Logic.atLeast(count, c), taken -> taken.cardinality() >= count);
        assertMeans(c -> Logic.exactly(count, c), taken -> taken.cardinality() == count);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void oneChoiceIsTiedToOthers(int others) {
        Function<Linear[], Linear[]> rest = c -> Arrays.copyOfRange(c, 1, 1 + others);
        Predicate<BitSet> all = taken -> taken.get(1, 1 + others).cardinality() == others;
        Predicate<BitSet> any = taken -> !taken.get(1, 1 + others).isEmpty();
        assertMeans(c -> Logic.needs(c[0], rest.apply(c)), t -> !t.get(0) || all.test(t));
        assertMeans(c -> Logic.needsAny(c[0], rest.apply(c)), t -> !t.get(0) || any.test(t));
        assertMeans(c -> Logic.excludes(c[0], rest.apply(c)), t -> !t.get(0) || !any.test(t));
        assertMeans(c -> Logic.together(c[0], rest.apply(c)), t -> t.get(0) ? all.test(t) : !any.test(t));
        assertMeans(c -> Logic.isAllOf(c[0], rest.apply(c)), t -> t.get(0) == all.test(t));
        assertMeans(c -> Logic.isAnyOf(c[0], rest.apply(c)), t -> t.get(0) == any.test(t));
    }

    @Test
    void aChoiceMayMeetItselfOrItsOpposite() {
        assertMeans(c -> Logic.excludes(c[0], c[0]), taken -> !taken.get(0));
        assertMeans(c -> Logic.needs(Logic.not(c[0]), c[0]), taken -> taken.get(0));
        assertMeans(c -> Logic.exactly(1, c[0], Logic.not(c[0])), taken -> true);
    }

    private static String refusal(Runnable call) {
        return assertThrows(IllegalArgumentException.class, call::run).getMessage();
    }

    @Test
    void whatIsNotAChoiceIsRefusedByName() {
        Variable share = model.addVariable("share").between(0, 1);
        Variable crews = model.addVariable("crews").integer().between(0, 3);
        assertMentions(refusal(() -> Logic.needs(a, share)), "Logic.needs", "share is not integer");
        assertMentions(refusal(() -> Logic.atMost(1, a, crews)), "Logic.atMost", "crews has the bounds 0.0 and 3.0");
        assertMentions(refusal(() -> Logic.not(a.plus(b))), "is not a choice");
        assertMentions(refusal(() -> Logic.excludes(a.times(2), b)), "is not a choice");
        assertMentions(refusal(() -> Logic.exactly(1, a, b, a)), "a is listed twice");
        assertMentions(refusal(() -> Logic.atLeast(-1, a)), "the count is -1");
        assertMentions(refusal(() -> Logic.together(a)), "only one choice");
    }

    @Test
    void aConditionalRowBindsJustWhenItsChoiceIsTaken() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 40; trial++) {
            Model table = new Model();
            Variable on = table.addVariable().binary();
            Variable x = table.addVariable().between(-2, 3);
            Variable y = table.addVariable().semiContinuous(2, 4);
            double[] factors = random.ints(4, -3, 4).asDoubleStream().toArray();
            double lower = trial % 4 == 0 ? Double.NEGATIVE_INFINITY : random.nextInt(-8, 3);
            double upper = trial % 4 == 1 ? Double.POSITIVE_INFINITY : Math.max(lower, -8) + random.nextInt(8);
            int binding = trial / 4 % 2;
            Expression sum = Linear.dot(factors, x, y, on, Linear.constant(1));
            table.addConstraintIf("row", binding == 1 ? on : Logic.not(on), sum.between(lower, upper));
            for (int code = 0; code < 2 * 6 * 4; code++) {
                double[] point = {code % 2, code / 2 % 6 - 2, code < 12 ? 0 : code / 12 + 1};
                double value = factors[0] * point[1] + factors[1] * point[2] + factors[2] * point[0] + factors[3];
                assertEquals(
                        point[0] != binding || (lower <= value && value <= upper),
                        Check.feasible(table.toProblem(), point).passed(),
                        "trial " + trial + " at " + Arrays.toString(point));
            }
        }
    }

    /** Adding M to 0.1 rounds it, and a different M rounds it differently. */
    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e6, 3e7, 1e9})
    void aLargeMNeverShutsOutThePointOfAnEquation(double reach) {
        for (int tenths = -9; tenths <= 9; tenths += 2) {
            Model table = new Model();
            Variable on = table.addVariable().binary();
            Variable x = table.addVariable().between(-reach / 3, reach);
            table.addConstraintIf("row", on, x.plus(2).equalTo(2 + tenths / 10.0));
            table.maximize(on);
            assertEquals(1, ExactMip.solve(table.toProblem()).objective());
            Solution solution = Pivotry.solve(table);
            assertEquals(1, solution.value(on));
            assertEquals(tenths / 10.0, solution.value(x), 1e-6);
        }
    }

    @Test
    void theBigMIsTheLeastThatTheBoundsAllow() {
        Variable load = model.addVariable("load").between(10, 100);
        List<Constraint> rows = model.addConstraintIf("band", a, load.times(2).between(50, 80));
        assertEquals("[band_lo, band_up]", rows.toString());
        assertEquals(-30, model.toProblem().matrix().get(0, a.index()));
        assertEquals(120, model.toProblem().matrix().get(1, a.index()));
    }

    @Test
    void aRefusedConditionalRowLeavesTheModelAsItWas() {
        Variable load = model.addVariable("load").atLeast(0);
        Relation band = load.times(1).between(5, 8);
        assertMentions(refusal(() -> model.addConstraintIf("c", a, band)), "upper bound of variable load is infinite");
        load.atMost(1e15);
        assertMentions(refusal(() -> model.addConstraintIf("c", a, band)), "tighten the upper bound of variable load");
        load.atMost(9);
        assertMentions(refusal(() -> model.addConstraintIf("c", load, band)), "constraint c", "load is not integer");
        model.addConstraint("c_up", Logic.needs(a, b));
        assertMentions(refusal(() -> model.addConstraintIf("c", a, band)), "c_up");
        assertEquals("[c_up]", model.constraints().toString());
    }
}
