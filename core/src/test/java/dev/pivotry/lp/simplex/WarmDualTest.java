package dev.pivotry.lp.simplex;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pivotry.Pivotry;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.model.Options;
import dev.pivotry.model.Solution;
import dev.pivotry.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds a relaxation that is changed again and again, on the tableau and on factors, to solves from the start. */
class WarmDualTest {
    private static final int CHANGES = 40;

    @ParameterizedTest
    @CsvSource({"6, 9, 0.8", "20, 30, 0.6", "60, 80, 0.04"})
    void everySolveAgreesWithAFreshOne(int rows, int columns, double density) {
        Run run = new Run(Options.defaults());
        try (Kernels kernels = Chooser.installed().open(new Work(Work.Kind.SPARSE, 1, 1), run)) {
            for (int seed = 0; seed < 5; seed++) {
                SplittableRandom random = new SplittableRandom(seed);
                double[] upper = random.ints(columns, 1, 5).asDoubleStream().toArray();
                Row[] all = Stream.generate(() -> row(columns, density, random))
                        .limit(rows)
                        .toArray(Row[]::new);
                double[] cost = random.ints(columns, -4, 3).asDoubleStream().toArray();
                Mip mip = new Mip(cost, 2, new double[columns], upper, new boolean[columns], all);
                wander(mip, new WarmDual(mip.toProblem(), kernels, run), density, random);
            }
        }
    }

    private static Row row(int columns, double density, SplittableRandom random) {
        int[] index = IntStream.range(0, columns)
                .filter(col -> random.nextDouble() < density)
                .toArray();
        double[] value = random.ints(index.length, -3, 7)
                .mapToDouble(entry -> entry <= 0 ? entry - 1 : entry)
                .toArray();
        return new Row(
                index,
                value,
                random.nextInt(4) == 0 ? -2 : Double.NEGATIVE_INFINITY,
                random.nextInt(3, 9 + 2 * index.length));
    }

    private static void wander(Mip mip, WarmDual dual, double density, SplittableRandom random) {
        double[] lower = mip.lower.clone();
        double[] upper = mip.upper.clone();
        List<SavedBasis> bases = new ArrayList<>();
        for (int change = 0; change < CHANGES; change++) {
            Relaxed result = dual.solve(Double.POSITIVE_INFINITY);
            Solution fresh =
                    Pivotry.solve(mip.within(lower, upper).with(dual.added()).toProblem());
            assertEquals(fresh.status().name(), result.name());
            int col = random.nextInt(mip.columns);
            if (result == Relaxed.OPTIMAL) {
                assertEquals(fresh.objective(), dual.bound(), 1e-6);
                bases.add(dual.save());
                dual.setBookmark();
                dual.setBounds(col, upper[col], upper[col]);
                dual.trial(Double.POSITIVE_INFINITY, 2);
                dual.setBounds(col, lower[col], upper[col]);
                dual.returnToBookmark();
                assertEquals(Relaxed.CUT_OFF, dual.solve(fresh.objective() - 0.01));
            }
            boolean free = random.nextInt(3) == 0;
            lower[col] = free ? 0 : random.nextInt(2);
            upper[col] = free ? mip.upper[col] : lower[col];
            dual.setBounds(col, lower[col], upper[col]);
            if (change % 5 == 0) dual.changeRows(List.of(row(mip.columns, density, random)), dual.age(2) > 0 ? 2 : 9);
            if (change % 3 == 0 && !bases.isEmpty()) dual.load(bases.get(random.nextInt(bases.size())));
        }
    }
}
