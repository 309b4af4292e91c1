package dev.pivotry;

import static dev.pivotry.testing.LpAssertions.assertAnswer;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.testing.PlantedLp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HandoverTest {
    /** Its bases fill in, so pivots grow dear, while the barrier's factor stays small. */
    private final PlantedLp planted = PlantedLp.of(700, 2000, 0.01, 3);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void autoLeavesASlowSimplexForTheBarrierAtTheSamePointEachTime(boolean presolve) {
        Options options = Options.defaults().withPresolve(presolve);
        Solution first = Pivotry.solve(planted.problem(), options.withThreads(1));
        assertAnswer(Status.OPTIMAL, planted.optimum(), first, "auto");
        assertEquals(Method.BARRIER, first.method());
        assertTrue(first.basis().isPresent());
        Solution second = Pivotry.solve(planted.problem(), options.withThreads(2));
        assertEquals(first.iterations(), second.iterations());
        assertArrayEquals(first.values(), second.values());
    }

    @Test
    void aMethodThatWasAskedForIsKept() {
        Solution solution = Pivotry.solve(planted.problem(), Options.defaults().withMethod(Method.DUAL));
        assertAnswer(Status.OPTIMAL, planted.optimum(), solution, "dual");
        assertEquals(Method.DUAL, solution.method());
    }

    @Test
    void aQuickSimplexIsKept() {
        assertEquals(
                Method.DUAL,
                Pivotry.solve(PlantedLp.of(200, 300, 0.01, 3).problem()).method());
    }
}
