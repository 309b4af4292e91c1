package dev.pivotry.linalg.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.model.Options;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves are judged by their residuals against a plain dense copy of the basis. */
class SparseLuTest {
    private static final double RESIDUAL = 1e-9;

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "7, 2", "64, 1", "65, 3", "130, 2", "200, 5", "40, 40", "100, 25"})
    void solvesStayRightThroughUpdatesAndRefactoring(int size, int perColumn) {
        SplittableRandom random = new SplittableRandom(31L * size + perColumn);
        double[][] columns = randomColumns(size, perColumn, random);
        SparseLu lu = new SparseLu(compress(columns), () -> {});
        int[] basic = IntStream.range(size, 2 * size).toArray();
        factorAndRepair(lu, basic);
        SparseVector alpha = new SparseVector(size);
        SparseVector rho = new SparseVector(size);
        for (int step = 0; step < 250; step++) {
            int entering = random.nextInt(columns.length);
            lu.ftranEntering(entering, alpha);
            assertSolves(columns, basic, alpha, columns[entering], false);
            int leaving = IntStream.range(0, size)
                    .reduce((a, b) -> Math.abs(alpha.values[b]) > Math.abs(alpha.values[a]) ? b : a)
                    .orElseThrow();
            lu.btranLeaving(leaving, rho);
            assertSolves(columns, basic, rho, columns[leaving], true);
            assertSolvesRandomVectors(lu, columns, basic, random);
            lu.update(leaving, alpha.values[leaving]);
            basic[leaving] = entering;
            if (lu.isFull()) assertEquals(0, lu.factor(basic));
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 3, 1", "60, 2, 5", "60, 60, 4", "120, 6, 9"})
    void replacesExactlyTheDependentColumns(int size, int perColumn, int dependent) {
        SplittableRandom random = new SplittableRandom(size + perColumn);
        double[][] columns = randomColumns(size, perColumn, random);
        for (int k = 0; k < size; k++) columns[size + k][k] = 10 * perColumn;
        for (int k = 0; k < dependent; k++) {
            double[] first = columns[size + random.nextInt(dependent, size)];
            double[] second = columns[size + random.nextInt(dependent, size)];
            int multiple = k % 3;
            Arrays.setAll(columns[size + k], row -> multiple * first[row] + multiple / 2 * second[row]);
        }
        SparseLu lu = new SparseLu(compress(columns), () -> {});
        int[] basic = IntStream.range(size, 2 * size).toArray();
        assertEquals(dependent, factorAndRepair(lu, basic));
        assertSolvesRandomVectors(lu, columns, basic, random);
    }

    @ParameterizedTest
    @CsvSource({"7, 2", "300, 1", "600, 2", "130, 3", "40, 40"})
    void threeSolvesAtOnceAgreeWithSingleOnes(int size, int perColumn) {
        SplittableRandom random = new SplittableRandom(size);
        double[][] columns = randomColumns(size, perColumn, random);
        Columns matrix = compress(columns);
        SparseLu lu = new SparseLu(matrix, () -> {});
        int[] basic = IntStream.range(0, size).map(k -> k % 2 * size + k).toArray();
        factorAndRepair(lu, basic);
        SparseVector alpha = new SparseVector(size);
        SparseVector second = new SparseVector(size);
        SparseVector third = new SparseVector(size);
        double[] secondSolution = new double[size];
        for (int step = 0; step < 80; step++) {
            int[] cols = random.ints(3, 0, columns.length).toArray();
            SparseVector expected = new SparseVector(size);
            lu.ftranEntering(cols[1], expected);
            matrix.addTo(second, cols[1], 1);
            third.clear();
            if (step % 2 == 0) matrix.addTo(third, cols[2], 1);
            lu.ftranEntering(cols[0], alpha, second, secondSolution, third);
            assertSolves(columns, basic, alpha, columns[cols[0]], false);
            assertSolves(columns, basic, third, step % 2 == 0 ? columns[cols[2]] : new double[size], false);
            int leaving = 0;
            for (int position = 0; position < size; position++) {
                if (Math.abs(alpha.values[position]) > Math.abs(alpha.values[leaving])) leaving = position;
                double value = expected.values[position];
                if (alpha.values[position] != 0) assertEquals(value, secondSolution[position], RESIDUAL);
            }
            if (alpha.count == 0) continue;
            lu.btranLeaving(leaving, expected);
            lu.update(leaving, alpha.values[leaving]);
            basic[leaving] = cols[0];
            if (lu.isFull()) assertEquals(0, lu.factor(basic));
        }
    }

    @ParameterizedTest
    @CsvSource({"0", "3"})
    void theBackendFactorsALargeDenseRemainderEvenIfItIsSingular(int dependent) {
        int size = 230;
        SplittableRandom random = new SplittableRandom(dependent);
        double[][] columns = randomColumns(size, 2 * size, random);
        for (int k = 0; k < dependent; k++) columns[size + k] = columns[size + 100 + k];
        Run run = new Run(Options.defaults());
        try (Kernels kernels = Chooser.installed().open(new Work(Work.Kind.SPARSE, size, size), run)) {
            SparseLu lu = new SparseLu(compress(columns), kernels, () -> {});
            int[] basic = IntStream.range(size, 2 * size).toArray();
            assertEquals(dependent, factorAndRepair(lu, basic));
            assertSolvesRandomVectors(lu, columns, basic, random);
        }
    }

    @Test
    void aCheckpointCanEndAFactorisationAndTheNextOneIsSound() {
        SplittableRandom random = new SplittableRandom(5);
        double[][] columns = randomColumns(80, 20, random);
        int[] calls = {0};
        SparseLu lu = new SparseLu(compress(columns), () -> {
            if (++calls[0] == 10) throw new CancellationException();
        });
        int[] basic = IntStream.range(80, 160).toArray();
        assertThrows(CancellationException.class, () -> lu.factor(basic));
        factorAndRepair(lu, basic);
        assertSolvesRandomVectors(lu, columns, basic, random);
    }

    private static int factorAndRepair(SparseLu lu, int[] basic) {
        int replaced = lu.factor(basic);
        for (int k = 0; k < replaced; k++) basic[lu.replacedPosition(k)] = lu.replacingRow(k);
        return replaced;
    }

    /** Returns the unit columns, and then three times as many random ones. */
    private static double[][] randomColumns(int size, int perColumn, SplittableRandom random) {
        double[][] columns = new double[4 * size][size];
        for (int col = 0; col < size; col++) columns[col][col] = 1;
        for (int col = size; col < columns.length; col++) {
            for (int k = 0; k < perColumn; k++) {
                columns[col][random.nextInt(size)] = random.nextInt(1, 4) * (random.nextBoolean() ? 1 : -1);
            }
        }
        return columns;
    }

    private static Columns compress(double[][] columns) {
        int size = columns[0].length;
        int[] start = new int[columns.length + 1];
        int[] index = new int[size * columns.length];
        double[] value = new double[index.length];
        for (int col = 0, e = 0; col < columns.length; start[++col] = e) {
            for (int row = 0; row < size; row++) {
                index[e] = row;
                value[e] = columns[col][row];
                if (value[e] != 0) e++;
            }
        }
        return new Columns(size, start, index, value);
    }

    private static void assertSolvesRandomVectors(
            SparseLu lu, double[][] columns, int[] basic, SplittableRandom random) {
        for (boolean transposed : new boolean[] {false, true}) {
            SparseVector vector = new SparseVector(basic.length);
            for (int k = random.nextInt(basic.length); k >= 0; k--) {
                vector.add(random.nextInt(basic.length), random.nextDouble(-1, 1));
            }
            double[] rightSide = vector.values.clone();
            if (transposed) lu.btran(vector);
            else lu.ftran(vector);
            assertSolves(columns, basic, vector, rightSide, transposed);
        }
    }

    private static void assertSolves(
            double[][] columns, int[] basic, SparseVector solution, double[] rightSide, boolean transposed) {
        double[] x = solution.values;
        double largest = Arrays.stream(x).map(Math::abs).max().orElseThrow();
        for (int i = 0; i < x.length; i++) {
            double sum = 0;
            for (int j = 0; j < x.length; j++) sum += x[j] * (transposed ? columns[basic[i]][j] : columns[basic[j]][i]);
            assertEquals(rightSide[i], sum, RESIDUAL * (1 + largest));
        }
        int[] listed =
                Arrays.stream(solution.indices, 0, solution.count).sorted().toArray();
        int[] nonzero = IntStream.range(0, x.length).filter(i -> x[i] != 0).toArray();
        assertTrue(Arrays.equals(nonzero, listed), "the list names each entry once");
    }
}
