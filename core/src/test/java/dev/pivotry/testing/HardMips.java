package dev.pivotry.testing;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Expression;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Model;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Variable;
import dev.pivotry.model.VariableType;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Integer programs with known optima that a search does not settle at its root. */
public final class HardMips {
    private static final int ITEMS = 14;

    /** A problem and its optimum. */
    public record Known(Problem problem, double optimum) {}

    private HardMips() {}

    /** Returns a knapsack with two capacities and values close to the weights, solved by a table over both. */
    public static Known knapsack(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] weights = random.ints(2 * ITEMS, 10, 60).asDoubleStream().toArray();
        double[] values = new double[ITEMS];
        int room = 12 * ITEMS;
        double[][] best = new double[room + 1][room + 1];
        for (int item = 0; item < ITEMS; item++) {
            int first = (int) weights[item];
            int second = (int) weights[ITEMS + item];
            values[item] = 10 * (first + second) + random.nextInt(30);
            for (int a = room; a >= first; a--) {
                for (int b = room; b >= second; b--) {
                    best[a][b] = Math.max(best[a][b], best[a - first][b - second] + values[item]);
                }
            }
        }
        VariableType[] types = new VariableType[ITEMS];
        Arrays.fill(types, VariableType.INTEGER);
        Problem problem = Problem.builder(DenseMatrix.ofRowMajor(2, ITEMS, weights))
                .maximize(values)
                .constant(100)
                .columnBounds(0, 1)
                .rowBounds(Double.NEGATIVE_INFINITY, room)
                .types(types)
                .build();
        return new Known(problem, best[room][room] + 100);
    }

    /**
     * Returns a market split (Cornuejols and Dawande) that no tree finishes: shares of 60 outlets are to meet seven
     * targets. The objective is 5 plus the misses, and one hidden choice misses nothing.
     */
    public static Known marketSplit() {
        SplittableRandom random = new SplittableRandom(1);
        Model model = new Model("market split");
        Variable[] outlets =
                Stream.generate(() -> model.addVariable().binary()).limit(60).toArray(Variable[]::new);
        int[] hidden = random.ints(outlets.length, 0, 2).toArray();
        Expression misses = Linear.constant(5);
        for (int product = 0; product < 7; product++) {
            double[] sales =
                    random.ints(outlets.length, 0, 100).asDoubleStream().toArray();
            double target = IntStream.range(0, sales.length)
                    .mapToDouble(k -> sales[k] * hidden[k])
                    .sum();
            Variable under = model.addVariable().atLeast(0);
            Variable over = model.addVariable().atLeast(0);
            model.addConstraint(
                    Linear.dot(sales, outlets).plus(under).minus(over).equalTo(target));
            misses = misses.plus(under).plus(over);
        }
        return new Known(model.minimize(misses).toProblem(), 5);
    }
}
