package dev.pivotry.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Multiplies an objective out into constant + c'x + x'Qx / 2. */
final class Polynomial {
    /** Repeated products are merged when this many more have come, so that a long sum of squares stays small. */
    private static final int BATCH = 1 << 20;

    private final ToIntFunction<Variable> index;
    private final double[] costs;
    private double constant;

    /** Q on and above the diagonal. Summing one triangle alone makes the two agree to the last bit. */
    private final Triplets upper = new Triplets();

    private long mergeAt = BATCH;

    /** A linear expression with each variable once. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Factor(int[] columns, double[] values, double constant) {}

    Polynomial(int variables, ToIntFunction<Variable> index) {
        this.index = index;
        costs = new double[variables];
    }

    void add(double multiple, Linear term) {
        constant += multiple * Expression.expand(term, (v, value) -> costs[index.applyAsInt(v)] += multiple * value);
    }

    void addProduct(double multiple, Linear left, Linear right) {
        multiply(multiple, flatten(left), flatten(right));
    }

    void addForm(double multiple, Matrix matrix, Linear[] terms) {
        Factor[] factors = Arrays.stream(terms).map(this::flatten).toArray(Factor[]::new);
        SparseMatrix sparse = matrix.toSparse();
        for (int col = 0; col < factors.length; col++) {
            for (int k = sparse.start(col); k < sparse.start(col + 1); k++) {
                multiply(multiple * sparse.value(k), factors[sparse.rowIndex(k)], factors[col]);
            }
        }
    }

    private Factor flatten(Linear term) {
        Map<Integer, Double> sums = new HashMap<>();
        double shift = Expression.expand(term, (v, value) -> sums.merge(index.applyAsInt(v), value, Double::sum));
        int[] columns = sums.keySet().stream().mapToInt(col -> col).toArray();
        return new Factor(columns, sums.values().stream().mapToDouble(v -> v).toArray(), shift);
    }

    private void multiply(double multiple, Factor left, Factor right) {
        constant += multiple * left.constant * right.constant;
        for (int k = 0; k < right.columns.length; k++) {
            costs[right.columns[k]] += multiple * left.constant * right.values[k];
        }
        for (int k = 0; k < left.columns.length; k++) {
            int row = left.columns[k];
            double value = multiple * left.values[k];
            costs[row] += value * right.constant;
            for (int l = 0; l < right.columns.length; l++) {
                int col = right.columns[l];
                double entry = Numbers.finite((row == col ? 2 : 1) * value * right.values[l], "a coefficient", "");
                upper.add(Math.min(row, col), Math.max(row, col), entry);
            }
        }
        if (upper.size() < mergeAt) return;
        merge();
        mergeAt = 4L * upper.size() + BATCH;
    }

    private SparseMatrix merge() {
        SparseMatrix merged = upper.toMatrix(costs.length, costs.length);
        upper.truncate(0);
        upper.addAll(merged);
        return merged;
    }

    double constant() {
        return constant;
    }

    double[] costs() {
        return costs;
    }

    /** Ends the sum, and returns both triangles of Q. */
    Triplets hessian() {
        Numbers.finite(constant, "a constant term", "");
        SparseMatrix triangle = merge();
        for (int col = 0; col < costs.length; col++) {
            for (int k = triangle.start(col); k < triangle.start(col + 1); k++) {
                if (triangle.rowIndex(k) != col) upper.add(col, triangle.rowIndex(k), triangle.value(k));
            }
        }
        return upper;
    }
}
