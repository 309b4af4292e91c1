package dev.pivotry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Status;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpAssertions;
import dev.pivotry.testing.LpFamily;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LpPropertiesTest {
    /** Raise it with -Dpivotry.seeds for a longer search. */
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 150);

    @ParameterizedTest
    @EnumSource
    void everyMethodAgreesWithExactArithmetic(LpFamily family) {
        List<Options> settings = Arrays.stream(Method.values())
                .map(Options.defaults()::withMethod)
                .toList();
        boolean large = family == LpFamily.TALL || family == LpFamily.WIDE;
        LpAssertions.assertExact(family, large ? SEEDS / 5 : SEEDS, settings);
    }

    @ParameterizedTest
    @CsvSource({"OPTIMAL, OPTIMAL", "DEGENERATE, OPTIMAL", "INFEASIBLE, INFEASIBLE", "UNBOUNDED, UNBOUNDED"})
    void theOracleFindsTheStatusThatAFamilyIsBuiltAround(LpFamily family, Status status) {
        for (int seed = 0; seed < 50; seed++) {
            assertEquals(status, ExactLp.solve(family.generate(seed)).status(), "seed " + seed);
        }
    }
}
