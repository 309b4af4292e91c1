package dev.pivotry.testing;

import dev.pivotry.dense.Dense;
import dev.pivotry.model.Options;
import java.util.SplittableRandom;

/** Square test matrices with known properties, as flat row-major arrays. */
public final class Matrices {
    /** Computes one entry. */
    @FunctionalInterface
    public interface Formula {
        /** Returns the entry in a row and a column. */
        double at(int row, int col);
    }

    private Matrices() {}

    /** Evaluates a formula, row by row. */
    public static double[] of(int rows, int cols, Formula formula) {
        double[] a = new double[rows * cols];
        for (int k = 0; k < a.length; k++) a[k] = formula.at(k / cols, k % cols);
        return a;
    }

    /** Returns entries that are uniform between -1 and 1. */
    public static double[] random(int rows, int cols, SplittableRandom random) {
        return of(rows, cols, (i, j) -> random.nextDouble(-1, 1));
    }

    /** Returns Hilbert's matrix. */
    public static double[] hilbert(int n) {
        return of(n, n, (i, j) -> 1.0 / (i + j + 1));
    }

    /** Returns a rounded product of two random matrices. */
    public static double[] ofRank(int n, int rank, SplittableRandom random) {
        return Dense.multiply(n, rank, n, random(n, rank, random), random(rank, n, random), Options.defaults());
    }

    /** Returns a random matrix whose leading block of half the order is zero. */
    public static double[] zeroLeadingBlock(int n, SplittableRandom random) {
        return of(n, n, (i, j) -> i < n / 2 && j < n / 2 ? 0 : random.nextDouble(-1, 1));
    }

    /** Returns a matrix whose singular values fall evenly, in their logarithms, from 1 to 1 / condition. */
    public static double[] graded(int n, double condition, SplittableRandom random) {
        double[] a = of(n, n, (i, j) -> i == j ? Math.pow(condition, -i / (n - 1.0)) : 0);
        for (int side = 0; side < 2; side++) {
            for (int k = 0; k < n; k++) reflectRows(n, a, random(1, n, random));
            double[] reflected = a;
            a = of(n, n, (i, j) -> reflected[j * n + i]);
        }
        return a;
    }

    private static void reflectRows(int n, double[] a, double[] v) {
        double square = 0;
        for (double entry : v) square += entry * entry;
        for (int i = 0; i < n; i++) {
            double dot = 0;
            for (int j = 0; j < n; j++) dot += a[i * n + j] * v[j];
            double factor = 2 * dot / square;
            for (int j = 0; j < n; j++) a[i * n + j] -= factor * v[j];
        }
    }

    /** Returns the product by its definition. */
    public static double[] product(int m, int k, int n, double[] a, double[] b) {
        return of(m, n, (i, j) -> {
            double sum = 0;
            for (int p = 0; p < k; p++) sum += a[i * k + p] * b[p * n + j];
            return sum;
        });
    }

    /** Returns the 1-norm of a square matrix. */
    public static double norm(int n, double[] a) {
        double largest = 0;
        for (int j = 0; j < n; j++) {
            double sum = 0;
            for (int i = 0; i < n; i++) sum += Math.abs(a[i * n + j]);
            largest = Math.max(largest, sum);
        }
        return largest;
    }
}
