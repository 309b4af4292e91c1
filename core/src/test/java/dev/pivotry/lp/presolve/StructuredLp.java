package dev.pivotry.lp.presolve;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Random sparse programs with what modellers leave in theirs: short rows and columns, multiples, sums of equations and
 * many ties. The data are small whole numbers. Most have an optimum, and the rest are infeasible or unbounded.
 */
public final class StructuredLp {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final SplittableRandom random;
    private final int rows;
    private final int columns;
    private final double[][] matrix;
    private final boolean[] equation;

    /** The columns, and then the rows. */
    private final double[] lower;

    private final double[] upper;

    private StructuredLp(long seed, int size) {
        random = new SplittableRandom(seed);
        rows = random.nextInt(size / 3, size + 1);
        columns = random.nextInt(size / 3, size + size / 2);
        matrix = new double[rows][columns];
        equation = new boolean[rows];
        lower = new double[columns + rows];
        upper = new double[columns + rows];
    }

    /** Returns a problem with at most so many rows. */
    public static Problem of(long seed, int size) {
        StructuredLp draft = new StructuredLp(seed, size);
        draft.fill();
        draft.bound();
        return draft.build();
    }

    private boolean oneIn(int cases) {
        return random.nextInt(cases) == 0;
    }

    private int nonzero(int largest) {
        return random.nextInt(1, largest + 1) * (oneIn(3) ? -1 : 1);
    }

    private void fill() {
        int longest = random.nextInt(3, 8);
        int equations = random.nextInt(2, 6);
        for (int row = 0; row < rows; row++) {
            equation[row] = oneIn(equations);
            for (int k = random.nextInt(1, longest + 1); k > 0; k--) matrix[row][random.nextInt(columns)] = nonzero(3);
            if (row < 2 || !oneIn(6)) continue;
            int first = random.nextInt(row);
            int second = random.nextInt(row);
            int multiple = nonzero(2);
            int added = random.nextInt(2);
            for (int col = 0; col < columns; col++) {
                matrix[row][col] = multiple * matrix[first][col] + added * matrix[second][col];
            }
            if (added == 1 && oneIn(2)) {
                equation[row] = true;
                equation[first] = true;
                equation[second] = true;
            }
        }
        for (int col = 1; col < columns; col++) {
            if (!oneIn(8)) continue;
            int other = random.nextInt(col);
            int multiple = nonzero(2);
            for (double[] row : matrix) row[col] = multiple * row[other];
        }
    }

    /** Lays bounds around a point, and now and then moves one away from it. */
    private void bound() {
        double[] point = new double[columns + rows];
        for (int col = 0; col < columns; col++) {
            point[col] = oneIn(2) ? 0 : nonzero(4);
            for (int row = 0; row < rows; row++) point[columns + row] += matrix[row][col] * point[col];
        }
        int room = random.nextInt(2, 9);
        boolean shaken = oneIn(5);
        for (int k = 0; k < point.length; k++) {
            double centre = point[k] + (shaken && oneIn(6) ? nonzero(5) : 0);
            boolean fixed = k < columns ? oneIn(20) : equation[k - columns];
            int kind = random.nextInt(12);
            lower[k] = fixed ? centre : kind >= 8 ? -INFINITY : centre - random.nextInt(room);
            upper[k] = fixed ? centre : kind >= 3 && kind <= 8 ? INFINITY : centre + random.nextInt(room);
        }
    }

    private double multiplier(int k) {
        int value = oneIn(3) ? 0 : random.nextInt(-3, 4);
        return Double.isFinite(value > 0 ? lower[k] : upper[k]) ? value : 0;
    }

    /** Takes the costs from multipliers that suit the bounds, and now and then spoils one. */
    private Problem build() {
        double[] costs = new double[columns];
        Arrays.setAll(costs, this::multiplier);
        for (int row = 0; row < rows; row++) {
            double dual = multiplier(columns + row);
            for (int col = 0; col < columns; col++) costs[col] += dual * matrix[row][col];
        }
        for (int k = oneIn(4) ? 3 : 0; k > 0; k--) costs[random.nextInt(columns)] = random.nextInt(-2, 3);
        Sense sense = oneIn(2) ? Sense.MINIMIZE : Sense.MAXIMIZE;
        return Problem.builder(DenseMatrix.of(matrix).toSparse())
                .objective(
                        sense, Arrays.stream(costs).map(c -> sense.sign() * c).toArray())
                .constant(nonzero(5))
                .columnBounds(Arrays.copyOf(lower, columns), Arrays.copyOf(upper, columns))
                .rowBounds(
                        Arrays.copyOfRange(lower, columns, lower.length),
                        Arrays.copyOfRange(upper, columns, upper.length))
                .build();
    }
}
