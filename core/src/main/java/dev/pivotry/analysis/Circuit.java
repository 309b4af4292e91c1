package dev.pivotry.analysis;

import dev.pivotry.model.Basis;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Proves from one row of a tableau that members of an infeasible set are needed, which spares a solve for each.
 *
 * <p>Let just one basic variable have a bound. Without that bound, the basic solution is feasible. Without the bound of
 * a nonbasic variable that has an entry in its row, moving that variable brings it within its bound, and disturbs only
 * variables that have none.
 */
final class Circuit {
    /** An entry below this share of its row's largest may be rounding error, and is left to a solve. */
    private static final double CLEAR_ENTRY = 1e-6;

    /** A basis whose inverse enlarges a random vector by more than this is too near singular to prove anything. */
    private static final double MOST_GROWTH = 1e7;

    private Circuit() {}

    /** Returns members without which the others can be met. */
    static BitSet needed(Subsystem frame, BitSet members, Basis basis, Subsolver limits) {
        Equations equations = new Equations(frame.problem(members), limits);
        BitSet needed = new BitSet();
        FactoredBasis factors = FactoredBasis.of(equations, basis, limits).orElse(null);
        if (factors == null) return needed;
        int n = equations.columns;
        int[] bounded = IntStream.range(0, equations.variables)
                .filter(k -> Double.isFinite(equations.lower(k)) || Double.isFinite(equations.upper(k)))
                .toArray();
        int[] positions = Arrays.stream(bounded)
                .map(k -> factors.position[k])
                .filter(at -> at != FactoredBasis.NONBASIC)
                .toArray();
        if (positions.length != 1) return needed;
        double[] probe = new SplittableRandom(1).doubles(equations.rows, -1, 1).toArray();
        if (!(largest(factors.solve(probe, false)) <= MOST_GROWTH)) return needed;
        double[] rho = factors.inverseRow(positions[0]).values;
        double[] entries = Arrays.stream(bounded)
                .mapToDouble(k -> equations.matrix.dot(k, rho))
                .toArray();
        double clear = CLEAR_ENTRY * largest(entries);
        for (int b = 0; b < bounded.length; b++) {
            int k = bounded[b];
            if (Math.abs(entries[b]) < clear) continue;
            if (k >= n) needed.set(frame.rows[k - n]);
            else if (members.get(frame.lower(k)) != members.get(frame.upper(k))) {
                needed.set(members.get(frame.lower(k)) ? frame.lower(k) : frame.upper(k));
            }
        }
        return needed;
    }

    private static double largest(double[] vector) {
        return Arrays.stream(vector).map(Math::abs).max().orElse(0);
    }
}
