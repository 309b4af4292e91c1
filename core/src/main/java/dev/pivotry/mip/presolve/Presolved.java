package dev.pivotry.mip.presolve;

import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.presolve.Reduction;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.model.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A presolved model, and the way back to the one that it came from.
 *
 * @param steps the linear presolve's reductions, in order
 * @param origins for each column, the one of the first model that has the same value, or -1
 */
public record Presolved(Mip mip, Finding finding, List<Reduction> steps, int[] origins) {
    /** What presolve has found out. */
    public enum Finding {
        NOTHING,
        INFEASIBLE,
        /** The model is unbounded if it has a point. */
        IMPROVING_RAY
    }

    /** Returns a model that is as it came. */
    public static Presolved untouched(Mip mip) {
        return new Presolved(
                mip, Finding.NOTHING, List.of(), IntStream.range(0, mip.columns).toArray());
    }

    /** Returns the result of presolving this model further. */
    public Presolved then(Presolved further) {
        List<Reduction> all =
                Stream.concat(steps.stream(), further.steps.stream()).toList();
        int[] first = Arrays.stream(further.origins)
                .map(col -> col < 0 ? col : origins[col])
                .toArray();
        return new Presolved(further.mip, further.finding, all, first);
    }

    /** Turns a point of this model into one of the first. */
    public double[] restore(double[] x) {
        double[] point = x;
        for (int k = steps.size() - 1; k >= 0; k--) {
            LpResult result = steps.get(k).restore(new LpResult(Status.OPTIMAL, point, null, null, null));
            point = Objects.requireNonNull(result.values());
        }
        return point;
    }

    /** Returns the values that a point of the first model gives this one's columns. It need not be feasible here. */
    public double[] project(double[] x) {
        return mip.rounded(
                Arrays.stream(origins).mapToDouble(col -> col < 0 ? 0 : x[col]).toArray());
    }
}
