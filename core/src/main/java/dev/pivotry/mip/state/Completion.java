package dev.pivotry.mip.state;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.FarBounds;
import dev.pivotry.lp.LpMethod;
import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.Row;
import dev.pivotry.lp.presolve.Presolve;
import dev.pivotry.lp.presolve.Reduction;
import dev.pivotry.lp.simplex.RevisedSimplex;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the best continuous values that go with a point's integer ones, with care, and apart from any search. */
final class Completion {
    /** Whether the last call gave no point although there may be one. */
    boolean failed;

    private final Kernels kernels;
    private final Run run;

    Completion(Kernels kernels, Run run) {
        this.kernels = kernels;
        this.run = run;
    }

    /** Returns the completed point, or null if there is none that the model accepts. */
    double @Nullable [] of(Mip mip, double[] x) {
        failed = false;
        if (mip.integers.length == mip.columns) return null;
        Problem rest = rest(mip, x);
        run.spend(40 * mip.size());
        LpMethod simplex = new FarBounds(RevisedSimplex.dual(kernels));
        Reduction reduction = Presolve.reduce(FarBounds.drop(rest), run).orElse(null);
        for (Care care : List.of(Care.TIGHT, Care.UNSCALED, Care.UTMOST)) {
            boolean presolved = care == Care.TIGHT && reduction != null;
            LpResult result = presolved
                    ? Objects.requireNonNull(reduction).restore(simplex.solve(reduction.problem(), care, null, run))
                    : simplex.solve(rest, care, null, run);
            if (result.status().isLimit()) throw run.stop(result.status());
            if (result.status() == Status.INFEASIBLE) return null;
            if (presolved && !FarBounds.holds(result, rest)) continue;
            double[] values = result.values();
            if (values == null) continue;
            for (int col : mip.integers) values[col] = x[col];
            double[] point = mip.rounded(values);
            if (mip.accepts(point)) return point;
        }
        failed = true;
        return null;
    }

    /** Moves the integer terms to the sides, so that a big M takes no part in the scaling or in a tolerance. */
    private static Problem rest(Mip mip, double[] x) {
        double[] lower = mip.lower.clone();
        double[] upper = mip.upper.clone();
        for (int col : mip.integers) {
            lower[col] = 0;
            upper[col] = 0;
        }
        List<Row> rows = new ArrayList<>();
        for (Row row : mip.rows) {
            Row left = row.without(col -> mip.integer[col], col -> x[col]);
            if (left.length() > 0 || !mip.meets(row, x)) rows.add(left);
        }
        return new Mip(mip.cost, 0, lower, upper, new boolean[mip.columns], rows.toArray(Row[]::new)).toProblem();
    }
}
