package dev.pivotry.analysis;

import static dev.pivotry.testing.Changes.each;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.Check;
import dev.pivotry.Pivotry;
import dev.pivotry.analysis.Sensitivity.Uniqueness;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import dev.pivotry.testing.Changes;
import dev.pivotry.testing.ExactLp;
import dev.pivotry.testing.LpFamily;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds ranges and uniqueness to solves in exact arithmetic, after each method in turn. */
class SensitivityPropertiesTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** Just inside, or just outside. */
    private static final double STEP = 1.0 / 256;

    private static void forOptima(LpFamily family, ObjIntConsumer<Sensitivity> test) {
        for (int seed = 0; seed < Models.SEEDS; seed++) {
            Solution solution = Pivotry.solve(family.generate(seed), Models.options(seed));
            if (solution.status() == Status.OPTIMAL) test.accept(Sensitivity.of(solution), seed);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MIXED", "OPTIMAL", "DEGENERATE", "DUPLICATES", "EMPTY"})
    void theBasisHoldsJustInsideEachRangeAndFailsJustOutside(LpFamily family) {
        forOptima(family, (found, seed) -> {
            Solution vertex = found.vertex();
            Problem p = vertex.problem();
            Basis basis = vertex.basis().orElseThrow();
            for (int j = 0; j < p.columns(); j++) {
                int col = j;
                probe(
                        new Line(p.cost(col), vertex.objective(), vertex.values()[col]),
                        found.costs().get(col),
                        cost -> Changes.withCost(p, col, cost),
                        changed -> withoutBasicBounds(changed, basis),
                        "seed " + seed + ", cost " + col);
            }
            for (int i = 0; i < p.rows(); i++) {
                int row = i;
                Side side = found.sides().get(row);
                if (side == Side.NONE) continue;
                double now = side == Side.LOWER ? p.rowLower(row) : p.rowUpper(row);
                probe(
                        new Line(now, vertex.objective(), vertex.duals()[row]),
                        found.rightHandSides().get(row),
                        value -> Changes.withSide(p, row, side, value),
                        changed -> withNonbasicHeld(changed, basis),
                        "seed " + seed + ", row " + row);
            }
        });
    }

    /** The optimum as a function of one number, while the basis holds. */
    private record Line(double now, double objective, double slope) {
        boolean predicts(Problem problem, double value) {
            ExactLp.Truth truth = ExactLp.solve(problem);
            return Math.abs(truth.objective() - objective - slope * (value - now))
                    <= 1e-10 * (1e2 + Math.abs(objective) + Math.abs(slope * value));
        }
    }

    /**
     * At a degenerate vertex the line may go on beyond the range, under another basis. So outside, the solve is of a
     * problem whose optimum is on the line only if this very basis is optimal.
     */
    private static void probe(
            Line line, Range range, DoubleFunction<Problem> change, UnaryOperator<Problem> ofBasis, String what) {
        assertTrue(range.contains(line.now()), what);
        for (int way = -1; way <= 1; way += 2) {
            double end = way < 0 ? range.low() : range.high();
            double reach = Math.abs(end - line.now());
            // On a grid of binary fractions, so that the changed data stay exact and the oracle quick.
            double inside =
                    line.now() + way * (reach == INF ? 4096 : Math.max(0, Math.floor(reach / STEP - 0.5)) * STEP);
            assertTrue(line.predicts(change.apply(inside), inside), what + " at " + inside + " in " + range);
            if (reach == INF) continue;
            double outside = line.now() + way * Math.ceil(reach / STEP + 0.5) * STEP;
            assertTrue(!line.predicts(ofBasis.apply(change.apply(outside)), outside), what + " beyond " + range);
        }
    }

    /** The vertex is optimal here just if the reduced costs of the basis have the right signs. */
    private static Problem withoutBasicBounds(Problem p, Basis basis) {
        return p.toBuilder()
                .columnBounds(
                        each(p.columns(), j -> basis.column(j) == BasisStatus.BASIC ? -INF : p.columnLower(j)),
                        each(p.columns(), j -> basis.column(j) == BasisStatus.BASIC ? INF : p.columnUpper(j)))
                .rowBounds(
                        each(p.rows(), i -> basis.row(i) == BasisStatus.BASIC ? -INF : p.rowLower(i)),
                        each(p.rows(), i -> basis.row(i) == BasisStatus.BASIC ? INF : p.rowUpper(i)))
                .build();
    }

    /** This is feasible just if the basic solution is. */
    private static Problem withNonbasicHeld(Problem p, Basis basis) {
        return p.toBuilder()
                .columnBounds(
                        each(p.columns(), j -> held(basis.column(j), p.columnLower(j), p.columnUpper(j))[0]),
                        each(p.columns(), j -> held(basis.column(j), p.columnLower(j), p.columnUpper(j))[1]))
                .rowBounds(
                        each(p.rows(), i -> held(basis.row(i), p.rowLower(i), p.rowUpper(i))[0]),
                        each(p.rows(), i -> held(basis.row(i), p.rowLower(i), p.rowUpper(i))[1]))
                .build();
    }

    private static double[] held(BasisStatus status, double lower, double upper) {
        if (status == BasisStatus.BASIC || lower > upper) return new double[] {lower, upper};
        double value = status == BasisStatus.AT_LOWER ? lower : status == BasisStatus.AT_UPPER ? upper : 0;
        return new double[] {value, value};
    }

    @ParameterizedTest
    @EnumSource(names = {"MIXED", "OPTIMAL", "DEGENERATE", "DUPLICATES", "EMPTY", "BADLY_SCALED"})
    void uniquenessAgreesWithExactArithmetic(LpFamily family) {
        forOptima(family, (found, seed) -> {
            Solution vertex = found.vertex();
            Problem p = vertex.problem();
            Uniqueness truth = isUnique(p) ? Uniqueness.UNIQUE : Uniqueness.NOT_UNIQUE;
            assertEquals(truth, found.uniqueness(), "seed " + seed);
            found.otherVertex().ifPresent(other -> {
                assertTrue(Check.optimal(p, other, vertex.duals()).passed(), "seed " + seed);
                assertTrue(!Arrays.equals(other, vertex.values()), "seed " + seed);
            });
            found.rayOfOptima().ifPresent(ray -> {
                double[] far = each(p.columns(), j -> vertex.values()[j] + 10 * ray.direction()[j]);
                assertTrue(Check.optimal(p, far, vertex.duals()).passed(), "seed " + seed);
            });
        });
    }

    /**
     * The optimum is unique just if no variable differs over the pairs of a primal solution and a dual one with no gap.
     * That system has the problem's own numbers, where a row that held the optimum's value would have a rounded one.
     */
    private static boolean isUnique(Problem p) {
        int m = p.rows();
        int n = p.columns();
        int width = n + 2 * (m + n);
        double[][] a = new double[m + n + 1][width];
        double[] lower = each(width, k -> k < n ? p.columnLower(k) : 0);
        double[] upper = each(width, k -> k < n ? p.columnUpper(k) : 0);
        for (int j = 0; j < n; j++) a[m + n][j] = -p.sense().sign() * p.cost(j);
        for (int k = 0; k < m + n; k++) {
            for (int side = 0; side < 2; side++) {
                double bound = k < m
                        ? (side == 0 ? p.rowLower(k) : -p.rowUpper(k))
                        : (side == 0 ? p.columnLower(k - m) : -p.columnUpper(k - m));
                if (Double.isInfinite(bound)) continue;
                int at = n + 2 * k + side;
                upper[at] = INF;
                a[m + n][at] = bound;
                for (int j = 0; j < n; j++) {
                    a[m + j][at] = (1 - 2 * side) * (k < m ? p.matrix().get(k, j) : k - m == j ? 1 : 0);
                }
            }
            for (int j = 0; j < n && k < m; j++) a[k][j] = p.matrix().get(k, j);
        }
        Problem pairs = Problem.builder(
                        DenseMatrix.generate(a.length, width, (i, row) -> System.arraycopy(a[i], 0, row, 0, width)))
                .columnBounds(lower, upper)
                .rowBounds(
                        each(a.length, i -> i < m ? p.rowLower(i) : i < m + n ? -a[m + n][i - m] : 0),
                        each(a.length, i -> i < m ? p.rowUpper(i) : i < m + n ? -a[m + n][i - m] : 0))
                .build();
        // A face that is more than a point is not level in a random direction.
        double[] weights =
                new SplittableRandom(7).ints(n, 1, 1 << 20).asDoubleStream().toArray();
        double[] direction = Arrays.copyOf(weights, width);
        double[] ends = Arrays.stream(Sense.values())
                .mapToDouble(sense -> ExactLp.solve(
                                pairs.toBuilder().objective(sense, direction).build())
                        .objective())
                .toArray();
        return ends[0] == ends[1];
    }

    @Test
    void aLargeSparseModelIsRangedInFull() {
        int n = 30_000;
        int[] starts = IntStream.rangeClosed(0, 2 * n).toArray();
        int[] rows = IntStream.range(0, 2 * n).map(j -> j / 2).toArray();
        Problem problem = Problem.builder(SparseMatrix.ofColumns(n, 2 * n, starts, rows, each(2 * n, j -> 1)))
                .minimize(each(2 * n, j -> j + 1))
                .rowBounds(1, INF)
                .build();
        Sensitivity found = Sensitivity.of(Pivotry.solve(problem));
        for (int row = 0; row < n; row++) {
            assertEquals(new Range(0, INF), found.rightHandSides().get(row));
            assertEquals(new Range(0, 2 * row + 2), found.costs().get(2 * row));
        }
    }
}
