package dev.pivotry.testing;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A random linear program in the making. Its data are small whole numbers, so ties and cancellations are exact. */
final class LpDraft {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final SplittableRandom random;
    private final int rows;
    private final int columns;
    private final double[][] matrix;
    private final double[] costs;

    /** Bounds of the columns and then of the rows. */
    private final double[] lower;

    private final double[] upper;

    /** A point, and then its activities, that the bounds are laid around. */
    private final double[] point;

    LpDraft(SplittableRandom random, int rows, int columns, double density, int largest) {
        this.random = random;
        this.rows = rows;
        this.columns = columns;
        matrix = new double[rows][columns];
        costs = new double[columns];
        lower = new double[columns + rows];
        upper = new double[columns + rows];
        point = new double[columns + rows];
        for (int col = 0; col < columns; col++) {
            costs[col] = whole(largest);
            point[col] = random.nextBoolean() ? 0 : whole(4);
            for (double[] row : matrix) row[col] = random.nextDouble() < density ? whole(largest) : 0;
        }
    }

    private int whole(int largest) {
        return random.nextInt(-largest, largest + 1);
    }

    /** Makes some rows and columns multiples or sums of others. */
    LpDraft withDuplicates() {
        for (int row = 1; row < rows; row++) {
            if (random.nextBoolean()) continue;
            double[] first = matrix[random.nextInt(row)];
            double[] second = matrix[random.nextInt(row)];
            int multiple = whole(2);
            for (int col = 0; col < columns; col++) matrix[row][col] = first[col] + multiple * second[col];
        }
        for (int col = 1; col < columns; col++) {
            if (random.nextInt(4) > 0) continue;
            int other = random.nextInt(col);
            int multiple = whole(2);
            for (double[] row : matrix) row[col] = multiple * row[other];
        }
        return this;
    }

    /** Lays bounds of every kind around the point, each at most so far from it; 0 makes all of them tight. */
    LpDraft feasible(int slack) {
        for (int row = 0; row < rows; row++) {
            for (int col = 0; col < columns; col++) point[columns + row] += matrix[row][col] * point[col];
        }
        for (int k = 0; k < point.length; k++) {
            lower[k] = point[k] - random.nextInt(slack + 1);
            upper[k] = point[k] + random.nextInt(slack + 1);
            int kind = random.nextInt(10);
            boolean fewEquations = k < columns || rows <= 2 * columns || random.nextInt(rows) < columns;
            if (kind == 0 && fewEquations) {
                lower[k] = point[k];
                upper[k] = point[k];
            }
            if (kind == 1 && slack == 0) upper[k] += 1 + random.nextInt(3);
            if (kind >= 3 && kind <= 7) upper[k] = INFINITY;
            if (kind >= 7 || (kind < 3 && slack == 0 && !fewEquations)) lower[k] = -INFINITY;
        }
        return this;
    }

    /** Takes the costs from multipliers whose signs suit the bounds, so that a minimum exists. */
    LpDraft bounded() {
        for (int col = 0; col < columns; col++) costs[col] = multiplier(col);
        for (int row = 0; row < rows; row++) {
            double dual = multiplier(columns + row);
            for (int col = 0; col < columns; col++) costs[col] += dual * matrix[row][col];
        }
        return this;
    }

    private double multiplier(int k) {
        int value = random.nextInt(3) == 0 ? 0 : whole(3);
        return Double.isFinite(value > 0 ? lower[k] : upper[k]) ? value : 0;
    }

    /** Makes the last row ask more of a combination of the other rows and the columns than their bounds allow. */
    LpDraft contradicted() {
        double[] last = matrix[rows - 1];
        double least = 0;
        for (int k = 0; k < columns + rows - 1; k++) {
            double weight = multiplier(k);
            if (weight != 0) least += weight * (weight > 0 ? lower[k] : upper[k]);
            if (k < columns) last[k] = weight;
            for (int col = 0; k >= columns && col < columns; col++) last[col] += weight * matrix[k - columns][col];
        }
        lower[columns + rows - 1] = -INFINITY;
        upper[columns + rows - 1] = least - 1;
        return this;
    }

    /** Removes the bounds that stand in the way of a random direction, and makes the cost fall along it. */
    LpDraft opened() {
        double[] ray = new double[columns + rows];
        double rate = 0;
        for (int col = 0; col < columns; col++) {
            ray[col] = col == 0 ? 1 : whole(1);
            rate += costs[col] * ray[col];
            for (int row = 0; row < rows; row++) ray[columns + row] += matrix[row][col] * ray[col];
        }
        costs[0] -= rate + 1;
        for (int k = 0; k < ray.length; k++) {
            if (ray[k] > 0) upper[k] = INFINITY;
            if (ray[k] < 0) lower[k] = -INFINITY;
        }
        return this;
    }

    /** Moves some bounds away from the point, which may or may not leave the problem feasible. */
    LpDraft shaken() {
        for (int k = 0; k < point.length; k++) {
            int shift = random.nextInt(3) == 0 ? whole(6) : 0;
            lower[k] += shift;
            upper[k] += shift;
        }
        return this;
    }

    /** Returns the problem, in either sense and either storage. */
    Problem build() {
        double[] flat = new double[rows * columns];
        for (int row = 0; row < rows; row++) System.arraycopy(matrix[row], 0, flat, row * columns, columns);
        Matrix dense = DenseMatrix.ofRowMajor(rows, columns, flat);
        Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
        return Problem.builder(random.nextBoolean() ? dense : dense.toSparse())
                .objective(
                        sense, Arrays.stream(costs).map(c -> sense.sign() * c).toArray())
                .constant(whole(5))
                .columnBounds(Arrays.copyOf(lower, columns), Arrays.copyOf(upper, columns))
                .rowBounds(
                        Arrays.copyOfRange(lower, columns, lower.length),
                        Arrays.copyOfRange(upper, columns, upper.length))
                .build();
    }
}
