package dev.pivotry.nlp.saddle;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.cholesky.Graph;
import dev.pivotry.linalg.cholesky.Ordering;
import dev.pivotry.linalg.cholesky.SparseCholesky;
import dev.pivotry.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The projection onto the directions that some normals are at right angles to. The normals may be dependent. */
final class Tangents implements AutoCloseable {
    /** Makes [I A'; A -dI] factorable in any order. */
    private static final double REGULARISATION = 1e-10;

    private static final double ACCURACY = 1e-14;
    private static final int MOST_REPEATS = 60;

    private final int n;
    private final Run run;
    private final boolean[] fixed;
    private final List<Normal> rows = new ArrayList<>();
    private final @Nullable SparseCholesky factor;

    Tangents(int n, List<Normal> normals, Kernels kernels, Run run) {
        this.n = n;
        this.run = run;
        fixed = new boolean[n];
        for (Normal normal : normals) {
            if (normal.index().length == 1) fixed[normal.index()[0]] = true;
        }
        for (Normal normal : normals) {
            run.checkpoint();
            int[] kept = IntStream.range(0, normal.index().length)
                    .filter(e -> !fixed[normal.index()[e]])
                    .toArray();
            if (kept.length == 0) continue;
            rows.add(new Normal(
                    Arrays.stream(kept).map(e -> normal.index()[e]).toArray(),
                    Arrays.stream(kept).mapToDouble(e -> normal.value()[e]).toArray()));
        }
        factor = rows.isEmpty() ? null : factor(kernels, run);
    }

    private SparseCholesky factor(Kernels kernels, Run run) {
        int size = n + rows.size();
        int[] counts = new int[n];
        rows.forEach(row -> Arrays.stream(row.index()).forEach(col -> counts[col]++));
        int[][] neighbours = new int[size][];
        double[][] entries = new double[size][];
        for (int col = 0; col < n; col++) {
            neighbours[col] = new int[counts[col]];
            entries[col] = new double[counts[col]];
        }
        for (int node = size - 1; node >= n; node--) {
            Normal row = rows.get(node - n);
            neighbours[node] = row.index();
            entries[node] = row.value();
            for (int e = 0; e < row.index().length; e++) {
                int col = row.index()[e];
                neighbours[col][--counts[col]] = node;
                entries[col][counts[col]] = row.value()[e];
            }
        }
        int[][] pattern = Arrays.stream(neighbours).map(int[]::clone).toArray(int[][]::new);
        SparseCholesky cholesky =
                new SparseCholesky(Ordering.of(new Graph(pattern), run::checkpoint), n, kernels, run::checkpoint);
        int[] steps = cholesky.steps();
        int[] nodes = new int[size];
        for (int node = 0; node < size; node++) nodes[steps[node]] = node;
        cholesky.factor((step, places, panel, offset) -> {
            int node = nodes[step];
            panel[offset + places[step]] += node < n ? 1 : -REGULARISATION;
            for (int e = 0; e < neighbours[node].length; e++) {
                int other = steps[neighbours[node][e]];
                if (other > step) panel[offset + places[other]] += entries[node][e];
            }
        });
        return cholesky;
    }

    /** Projects in place, by conjugate gradients with the factor: a long chain of rows is ill-conditioned. */
    void project(double[] direction) {
        double size = 0;
        for (int col = 0; col < n; col++) {
            if (fixed[col]) direction[col] = 0;
            size = Math.max(size, Math.abs(direction[col]));
        }
        if (factor == null) return;
        int[] steps = factor.steps();
        double[] way = new double[n];
        double last = Double.POSITIVE_INFINITY;
        for (int repeat = 0; repeat < MOST_REPEATS; repeat++) {
            double[] errors =
                    rows.stream().mapToDouble(row -> row.dot(direction)).toArray();
            if (Arrays.stream(errors).map(Math::abs).max().orElse(0) <= ACCURACY * size) return;
            run.checkpoint();
            double[] side = new double[steps.length];
            for (int row = 0; row < errors.length; row++) side[steps[n + row]] = errors[row];
            factor.solve(side);
            double product = 0;
            for (int row = 0; row < errors.length; row++) product -= errors[row] * side[steps[n + row]];
            for (int col = 0; col < n; col++) way[col] *= product / last;
            for (int row = 0; row < errors.length; row++) rows.get(row).addTo(way, side[steps[n + row]]);
            double square = Arrays.stream(way).map(entry -> entry * entry).sum();
            if (!(product > 0 && square > 0)) return;
            for (int col = 0; col < n; col++) direction[col] += product / square * way[col];
            last = product;
        }
    }

    @Override
    public void close() {
        if (factor != null) factor.close();
    }
}
