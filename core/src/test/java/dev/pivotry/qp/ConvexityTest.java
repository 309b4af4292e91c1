package dev.pivotry.qp;

import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pivotry.Check;
import dev.pivotry.Pivotry;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import dev.pivotry.model.Verdict;
import dev.pivotry.qp.Convexity.Grade;
import dev.pivotry.run.Run;
import dev.pivotry.testing.Notes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvexityTest {
    private static Problem.Builder over(Matrix hessian) {
        Matrix none = SparseMatrix.ofTriplets(0, hessian.rows(), new int[0], new int[0], new double[0]);
        return Problem.builder(none).hessian(hessian).columnBounds(-1, 1);
    }

    private static Convexity judge(Matrix hessian) {
        Run run = new Run(Options.defaults());
        try (Kernels kernels = Chooser.installed().open(new Work(Work.Kind.SPARSE, 1, 1), run)) {
            return Convexity.of(over(hessian).build(), kernels, run);
        }
    }

    /** The matrix is a reflection of a diagonal one, whose eigenvalues run from the given one up to 1. */
    @ParameterizedTest
    @CsvSource({"0.1, CONVEX", "0, CONVEX", "-1e-7, NEARLY_CONVEX", "-9e-6, NEARLY_CONVEX", "-1.1e-5, NOT_CONVEX"})
    void theLeastEigenvalueDecidesAtAnyScale(double least, Grade grade) {
        for (int seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = random.nextInt(2, 70);
            double scale = Math.pow(10, random.nextInt(-30, 30));
            double[] eigenvalues = random.doubles(n).toArray();
            eigenvalues[0] = least;
            eigenvalues[n - 1] = 1;
            double[] v = random.doubles(n, -1, 1).toArray();
            double square = Arrays.stream(v).map(entry -> entry * entry).sum();
            double[][] q = new double[n][n];
            for (int k = 0; k < n; k++) {
                double[] u = new double[n];
                for (int i = 0; i < n; i++) u[i] = (i == k ? 1 : 0) - 2 * v[k] * v[i] / square;
                for (int i = 0; i < n * n; i++) q[i / n][i % n] += scale * eigenvalues[k] * (u[i / n] * u[i % n]);
            }
            Matrix dense = DenseMatrix.of(q);
            assertEquals(grade, judge(seed % 2 == 0 ? dense : dense.toSparse()).grade(), "seed " + seed);
        }
    }

    /** A chain's sum of squared second differences: singular, not dominant, and with eigenvalues up to 16. */
    private static Matrix chain(int n, int dented, double dent) {
        int[] rows = new int[9 * (n - 2) + 1];
        int[] cols = new int[rows.length];
        double[] values = new double[rows.length];
        double[] stencil = {1, -2, 1};
        for (int k = 0; k < rows.length - 1; k++) {
            rows[k] = k / 9 + k % 3;
            cols[k] = k / 9 + k % 9 / 3;
            values[k] = stencil[k % 3] * stencil[k % 9 / 3];
        }
        rows[rows.length - 1] = dented;
        cols[rows.length - 1] = dented;
        values[rows.length - 1] = -dent;
        return SparseMatrix.ofTriplets(n, n, rows, cols, values);
    }

    /** No dense factor of this order would fit a heap. A dent d gives an eigenvalue near -(d / sqrt 8)^(4/3). */
    @ParameterizedTest
    @CsvSource({"0, CONVEX", "1e-3, NEARLY_CONVEX", "1e-2, NOT_CONVEX", "100, NOT_CONVEX"})
    void aLargeSparseHessianIsFactoredSparsely(double dent, Grade grade) {
        Convexity found = judge(chain(60_000, 31_234, dent));
        assertEquals(grade, found.grade());
        if (dent > 1) assertMentions(found.message(), "x31235");
    }

    @Test
    void anErrorNamesOnlyTheVariablesThatCurveTheWrongWay() {
        Matrix q = DenseMatrix.ofRowMajor(4, 4, new double[] {1, 0, 0, 0, 0, 1, 0, 2, 0, 0, 0, 0, 0, 2, 0, 1});
        Problem problem = over(q).build();
        assertEquals(
                "the objective is not convex: it curves down along a combination of x2, x4",
                assertThrows(PivotryException.class, () -> Pivotry.solve(problem))
                        .getMessage());
    }

    @Test
    void aConvexObjectiveCannotBeMaximised() {
        Problem problem = over(DenseMatrix.of(new double[] {2})).maximize(0).build();
        String message = assertThrows(PivotryException.class, () -> Pivotry.solve(problem))
                .getMessage();
        assertMentions(message, "not concave", "curves up along variable x1");
    }

    @Test
    void aSlightFaultGetsOneWarningAndAnAnswer() {
        Problem problem = over(DenseMatrix.of(new double[] {1, 0}, new double[] {0, -1e-6}))
                .minimize(0, 1)
                .build();
        Notes notes = new Notes();
        assertEquals(
                Status.OPTIMAL,
                Pivotry.solve(problem, Options.defaults().withListener(notes)).status());
        assertEquals(1, notes.warnings.size());
        assertMentions(notes.warnings, "not quite convex", "x2");
    }

    @Test
    void aSaddlePointIsNotProvedOptimal() {
        Problem problem =
                over(DenseMatrix.of(new double[] {0, 1}, new double[] {1, 0})).build();
        Verdict verdict = Check.optimal(problem, new double[2], new double[0]);
        assertEquals(List.of(0.0, 0.0), List.of(verdict.dual(), verdict.gap()));
        assertFalse(verdict.passed());
        assertMentions(verdict.message(), "not convex", "x1, x2");
    }
}
