package dev.pivotry.analysis;

import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Method;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds an optimal vertex for a solution: its own if it has one, else by simplex pivots from near its point. */
final class BasisSearch {
    /** Keeps the quotient of a distance and a reduced cost finite, and puts 0 / 0 between the two clear cases. */
    private static final double SOFTENING = 1e-9;

    private BasisSearch() {}

    static OptimalVertex vertex(Solution solution, Subsolver solver) {
        Equations equations = new Equations(solution.problem(), solver);
        Optional<OptimalVertex> own = OptimalVertex.of(equations, solution, solver);
        // A vertex that is optimal only within the tolerance would seem to tie with the better one beside it.
        return own.filter(vertex -> !vertex.rough)
                .or(() -> pivot(equations, solution.basis().orElseGet(() -> guess(equations, solution)), solver))
                .or(() -> own)
                .or(() -> pivot(equations, null, solver))
                .orElseThrow(() -> new AnalysisException(
                        "no optimal basis was found that is regular in floating point", Status.IMPRECISE));
    }

    private static Optional<OptimalVertex> pivot(Equations equations, @Nullable Basis start, Subsolver solver) {
        Solution found = solver.solve(equations.problem, Method.DUAL, start);
        return found.status() == Status.OPTIMAL ? OptimalVertex.of(equations, found, solver) : Optional.empty();
    }

    /** Makes basic the variables that are farthest from their bounds, measured against their reduced costs. */
    private static Basis guess(Equations equations, Solution solution) {
        int n = equations.columns;
        double[][] values = {solution.values(), solution.activities()};
        double[][] prices = {solution.reducedCosts(), solution.duals()};
        double[] freedom = new double[equations.variables];
        BasisStatus[] statuses = new BasisStatus[freedom.length];
        for (int k = 0; k < freedom.length; k++) {
            double value = (k < n ? values[0][k] : values[1][k - n]) / equations.unit[k];
            double price = (k < n ? prices[0][k] : prices[1][k - n]) * equations.unit[k];
            double below = value - equations.lower(k);
            double above = equations.upper(k) - value;
            double distance = Math.max(0, Math.min(below, above));
            freedom[k] = (distance + SOFTENING) / (Math.abs(price) + SOFTENING);
            statuses[k] = Double.isInfinite(distance)
                    ? BasisStatus.FREE
                    : below <= above ? BasisStatus.AT_LOWER : BasisStatus.AT_UPPER;
        }
        double[] sorted = freedom.clone();
        Arrays.sort(sorted);
        double cut = equations.rows == 0 ? Double.POSITIVE_INFINITY : sorted[n];
        long ties =
                Arrays.stream(sorted, n, sorted.length).filter(f -> f == cut).count();
        for (int k = freedom.length - 1; k >= 0; k--) {
            if (freedom[k] > cut || (freedom[k] == cut && ties-- > 0)) statuses[k] = BasisStatus.BASIC;
        }
        return new Basis(Arrays.copyOf(statuses, n), Arrays.copyOfRange(statuses, n, statuses.length));
    }
}
