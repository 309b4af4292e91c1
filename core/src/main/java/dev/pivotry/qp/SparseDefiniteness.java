package dev.pivotry.qp;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.linalg.cholesky.Graph;
import dev.pivotry.linalg.cholesky.Ordering;
import dev.pivotry.linalg.cholesky.SparseCholesky;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The test of definiteness on a sparse factor, whose rows come in an order that keeps the fill small. */
final class SparseDefiniteness implements Definiteness {
    private final HessianBlock block;
    private final Kernels kernels;
    private final Run run;
    private final Ordering ordering;

    SparseDefiniteness(HessianBlock block, Kernels kernels, Run run) {
        this.block = block;
        this.kernels = kernels;
        this.run = run;
        int[][] neighbours = new int[block.size()][];
        Arrays.setAll(neighbours, this::neighbours);
        ordering = Ordering.of(new Graph(neighbours), run::checkpoint);
    }

    private int[] neighbours(int k) {
        IntStream.Builder found = IntStream.builder();
        block.visit(k, (place, value) -> found.add(place), run);
        return found.build().filter(place -> place != k).toArray();
    }

    @Override
    public double @Nullable [] witness(IntToDoubleFunction shift) {
        int n = block.size();
        try (SparseCholesky factor = new SparseCholesky(ordering, n, kernels, run::checkpoint)) {
            int[] steps = factor.steps();
            int[] nodes = new int[n];
            for (int k = 0; k < n; k++) nodes[steps[k]] = k;
            factor.factor(leading(n, steps, nodes, shift));
            int[] weak = factor.weakPivots();
            if (weak.length == 0) return null;
            int failed = weak[0];
            factor.factor(leading(failed, steps, nodes, shift));
            double[] column = new double[n];
            block.visit(nodes[failed], (place, value) -> column[steps[place]] = steps[place] < failed ? value : 0, run);
            factor.solve(column);
            column[failed] = -1;
            return Arrays.stream(steps).mapToDouble(step -> column[step]).toArray();
        }
    }

    /** Returns the shifted block up to a step of the elimination, and a unit matrix from there on. */
    private SparseCholesky.Rows leading(int order, int[] steps, int[] nodes, IntToDoubleFunction shift) {
        return (row, places, panel, offset) -> {
            panel[offset + places[row]] += row < order ? shift.applyAsDouble(nodes[row]) : 1;
            HessianBlock.Visitor add = (k, value) -> {
                if (steps[k] >= row && steps[k] < order) panel[offset + places[steps[k]]] += value;
            };
            block.visit(nodes[row], add, run);
        };
    }
}
