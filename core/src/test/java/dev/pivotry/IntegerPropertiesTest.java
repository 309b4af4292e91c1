package dev.pivotry;

import static dev.pivotry.testing.MipAssertions.assertEnumerated;

import dev.pivotry.testing.BigM;
import dev.pivotry.testing.MipFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the search to enumeration in exact arithmetic, with presolve on and off. */
class IntegerPropertiesTest {
    private static final int SEEDS = Integer.getInteger("pivotry.seeds", 15);

    @ParameterizedTest
    @EnumSource
    void smallModelsGetTheEnumeratedAnswer(MipFamily family) {
        for (int seed = 0; seed < SEEDS; seed++) assertEnumerated(family.generate(seed));
    }

    @ParameterizedTest
    @EnumSource
    void largeCoefficientsSpoilNeitherTheOptimumNorTheRows(BigM family) {
        for (int seed = 0; seed < SEEDS; seed++) assertEnumerated(family.generate(seed));
    }

    /** Each has an equation as two big-M rows, which cross if cutting M down leaves its rounding error in a side. */
    @ParameterizedTest
    @ValueSource(ints = {1843, 2013, 2987, 3128, 3632})
    void aShrunkenMLeavesAnEquationItsPoints(int seed) {
        assertEnumerated(BigM.INDICATORS.generate(seed));
    }

    /** The optimum lies on a bound of 1e9, without which the continuous part is unbounded. */
    @Test
    void aFarBoundHoldsWhenTheContinuousValuesAreFoundAnew() {
        assertEnumerated(BigM.INDICATORS.generate(4720));
    }

    /** Here a solution's continuous values come from a relaxation in which M has magnified the error. */
    @ParameterizedTest
    @ValueSource(ints = {68, 449, 3212, 3407})
    void aRowWithLargeContinuousTermsHoldsClosely(int seed) {
        assertEnumerated(BigM.INDICATORS.generate(seed));
    }
}
