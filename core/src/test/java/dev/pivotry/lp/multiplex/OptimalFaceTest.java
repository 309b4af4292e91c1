package dev.pivotry.lp.multiplex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Pivotry;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptimalFaceTest {
    private static final Options MULTIPLEX = Options.defaults().withMethod(Method.MULTIPLEX);

    @ParameterizedTest
    @EnumSource(names = {"OPTIMAL", "DEGENERATE", "DUPLICATES", "EMPTY"})
    void theDimensionIsThatOfExactArithmetic(LpFamily family) {
        int wide = 0;
        for (int seed = 0; seed < Integer.getInteger("pivotry.seeds", 150); seed++) {
            Problem problem = family.generate(seed);
            ExactLp.Truth truth = ExactLp.solve(problem);
            // The oracle states the optimum as a row, which only a whole number survives exactly.
            if (truth.status() != Status.OPTIMAL || truth.objective() != Math.rint(truth.objective())) continue;
            int expected = dimension(face(problem, truth.objective()));
            assertEquals(
                    OptionalInt.of(expected), Pivotry.solve(problem, MULTIPLEX).optimalFaceDimension(), "seed " + seed);
            if (expected > 0) wide++;
        }
        assertTrue(wide > 0, "no face was more than a point");
    }

    @Test
    void otherMethodsAndOtherStatusesHaveNoDimension() {
        assertTrue(Pivotry.solve(LpFamily.OPTIMAL.generate(1), MULTIPLEX.withMethod(Method.DUAL))
                .optimalFaceDimension()
                .isEmpty());
        assertTrue(Pivotry.solve(LpFamily.UNBOUNDED.generate(1), MULTIPLEX)
                .optimalFaceDimension()
                .isEmpty());
    }

    /** Returns the problem with a further row that holds the objective at a value. */
    private static Problem face(Problem problem, double optimum) {
        int m = problem.rows();
        int n = problem.columns();
        double level = optimum - problem.constant();
        return Problem.builder(DenseMatrix.generate(m + 1, n, (i, row) -> {
                    for (int j = 0; j < n; j++) {
                        row[j] = i < m ? problem.matrix().get(i, j) : problem.cost(j);
                    }
                }))
                .columnBounds(
                        IntStream.range(0, n).mapToDouble(problem::columnLower).toArray(),
                        IntStream.range(0, n).mapToDouble(problem::columnUpper).toArray())
                .rowBounds(
                        IntStream.rangeClosed(0, m)
                                .mapToDouble(i -> i < m ? problem.rowLower(i) : level)
                                .toArray(),
                        IntStream.rangeClosed(0, m)
                                .mapToDouble(i -> i < m ? problem.rowUpper(i) : level)
                                .toArray())
                .build();
    }

    /** Counts the columns, less the rank of the columns and rows that are constant all over a region. */
    private static int dimension(Problem region) {
        int n = region.columns();
        List<BigFraction[]> constant = new ArrayList<>();
        for (int k = 0; k < n + region.rows(); k++) {
            double[] vector = new double[n];
            for (int j = 0; j < n; j++) vector[j] = k >= n ? region.matrix().get(k - n, j) : j == k ? 1 : 0;
            ExactLp.Truth least =
                    ExactLp.solve(region.toBuilder().minimize(vector).build());
            ExactLp.Truth most =
                    ExactLp.solve(region.toBuilder().maximize(vector).build());
            if (least.status() == Status.OPTIMAL
                    && most.status() == Status.OPTIMAL
                    && least.objective() == most.objective()) {
                constant.add(IntStream.range(0, n)
                        .mapToObj(j -> BigFraction.from(vector[j]))
                        .toArray(BigFraction[]::new));
            }
        }
        int free = 0;
        for (int col = 0; col < n; col++) {
            if (!eliminate(constant, col)) free++;
        }
        return free;
    }

    private static boolean eliminate(List<BigFraction[]> rows, int col) {
        BigFraction[] pivot =
                rows.stream().filter(row -> row[col].signum() != 0).findFirst().orElse(null);
        if (pivot == null) return false;
        rows.remove(pivot);
        for (BigFraction[] row : rows) {
            BigFraction multiple = row[col].divide(pivot[col]);
            for (int j = col; j < row.length; j++) row[j] = row[j].subtract(multiple.multiply(pivot[j]));
        }
        return true;
    }
}
