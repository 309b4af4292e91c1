package dev.pivotry.lp.multiplex;

import dev.pivotry.lp.ScaledLp;
import dev.pivotry.model.Move;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Tells the user's listener of the progress, and the user's watcher of each move. */
record Commentary(ScaledLp lp, Point point, Run run) implements Watch {
    @SuppressWarnings("ArrayRecordComponent")
    private record Snapshot(
            Kind kind,
            double step,
            double objective,
            double[] values,
            int[] zeroSet,
            double[] coefficients,
            int[] blocking)
            implements Move {}

    @Override
    public void moved(Move.Kind kind, double step, double[] coefficients, Supplier<int[]> blocking) {
        if (run.progressDue()) {
            String phase = kind == Move.Kind.ADMITTING ? "multiplex admission" : "multiplex";
            run.progress(phase, lp.objective(point.values), infeasibility());
        }
        run.options().watcher().ifPresent(watcher -> {
            ZeroSet zeros = point.zeros;
            int[] members = variables().filter(j -> zeros.side(j) != 0).toArray();
            watcher.accept(new Snapshot(
                    kind,
                    step,
                    lp.objective(point.values),
                    lp.unscaleColumns(point.values),
                    members,
                    Arrays.stream(members)
                            .mapToDouble(j -> zeros.side(j) * coefficients[j])
                            .toArray(),
                    blocking.get()));
        });
    }

    private IntStream variables() {
        return IntStream.range(0, point.values.length);
    }

    private double infeasibility() {
        return variables()
                .mapToDouble(j -> Math.max(0, -Math.min(point.slack(j, 1), point.slack(j, -1))))
                .sum();
    }
}
