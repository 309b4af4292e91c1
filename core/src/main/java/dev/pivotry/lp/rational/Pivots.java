package dev.pivotry.lp.rational;

import dev.pivotry.linalg.modular.Quotients;
import dev.pivotry.lp.rational.Vertex.Prices;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The simplex method in exact arithmetic, which settles any problem from any basis. A basis whose prices are right, or
 * can be made right by bound flips, takes dual steps. Any other takes primal steps, on the sum of the violations while
 * there are any. After a run of steps that move nothing, Bland's rule chooses, so the method always ends.
 */
final class Pivots {
    private static final int NONE = -1;
    private static final int STALLS_BEFORE_BLAND = 20;

    private final Run run;
    private final IntegerLp lp;
    private Vertex vertex;
    private int stalls;

    Pivots(Vertex start, Run run) {
        this.run = run;
        lp = start.lp;
        vertex = start;
    }

    Vertex vertex() {
        return vertex;
    }

    /** Takes one step, or returns the answer. */
    @Nullable
    Claim step() {
        int[] infeasible = vertex.infeasible();
        int[] improving = vertex.improving(vertex.prices());
        if (improving.length == 0) return infeasible.length == 0 ? Claim.optimal(vertex, run) : dualStep(infeasible);
        if (Arrays.stream(improving).allMatch(col -> lp.lower[col] != null && lp.upper[col] != null)) {
            BasisStatus[] statuses = vertex.statuses();
            for (int col : improving) {
                statuses[col] = at(-vertex.prices().reduced().get(col).signum());
            }
            return move(statuses, false);
        }
        Prices prices = infeasible.length == 0 ? vertex.prices() : violationPrices(infeasible);
        int entering = choose(
                vertex.improving(prices),
                col -> Ratio.log2(prices.reduced().get(col).multiply(lp.unit(col))));
        return entering == NONE ? Claim.infeasible(lp, prices.duals(), run) : primalStep(entering, prices);
    }

    /** Moves a variable that improves on these prices as far as the first bound, or returns the ray if none is met. */
    @Nullable
    Claim primalStep(int entering, Prices prices) {
        BigInteger[] change = Quotients.zeros(lp.variables());
        change[entering] = BigInteger.valueOf(-prices.reduced().get(entering).signum());
        Quotients direction = vertex.complete(change);
        Ratio least = null;
        int leaving = NONE;
        int side = 0;
        for (int col = 0; col < change.length; col++) {
            int sign = direction.get(col).signum();
            if (sign == 0 || sign == vertex.violation(col)) continue;
            run.checkpoint();
            int towards = vertex.violation(col) == 0 ? sign : vertex.violation(col);
            BigInteger room = vertex.distance(col, towards);
            if (room == null) continue;
            Ratio ratio = new Ratio(room, direction.get(col));
            if (least != null && ratio.compareSize(least) >= 0) continue;
            least = ratio;
            leaving = col;
            side = towards;
        }
        if (least == null) return Claim.unbounded(vertex, direction);
        return exchange(entering, leaving, side, least);
    }

    private @Nullable Claim dualStep(int[] infeasible) {
        int leaving = choose(infeasible, col -> {
            BigInteger excess = Objects.requireNonNull(vertex.distance(col, vertex.violation(col)));
            return new Ratio(excess, lp.unit(col)).log2();
        });
        Prices row = violationPrices(leaving);
        Ratio least = null;
        int entering = NONE;
        for (int col : vertex.improving(row)) {
            run.checkpoint();
            Ratio ratio =
                    new Ratio(vertex.prices().reduced().get(col), row.reduced().get(col));
            if (least != null && ratio.compareSize(least) >= 0) continue;
            least = ratio;
            entering = col;
        }
        if (least == null) return Claim.infeasible(lp, row.duals(), run);
        return exchange(entering, leaving, vertex.violation(leaving), least);
    }

    /** Returns the prices of the summed violations of some variables. If nothing improves on them, they are a proof. */
    private Prices violationPrices(int... violated) {
        BigInteger[] costs = Quotients.zeros(lp.variables());
        for (int col : violated) costs[col] = BigInteger.valueOf(vertex.violation(col));
        return vertex.prices(costs);
    }

    /** Returns the candidate with the highest merit, or under Bland's rule the first. */
    private int choose(int[] candidates, IntToDoubleFunction merit) {
        int best = NONE;
        double highest = 0;
        for (int col : candidates) {
            if (stalls >= STALLS_BEFORE_BLAND) return col;
            run.checkpoint();
            double value = merit.applyAsDouble(col);
            if (best != NONE && value <= highest) continue;
            best = col;
            highest = value;
        }
        return best;
    }

    /** If the two variables are one, this is a bound flip. */
    private @Nullable Claim exchange(int entering, int leaving, int side, Ratio length) {
        BasisStatus[] statuses = vertex.statuses();
        statuses[entering] = BasisStatus.BASIC;
        statuses[leaving] = at(side);
        return move(statuses, length.isZero());
    }

    private @Nullable Claim move(BasisStatus[] statuses, boolean stalled) {
        run.iterate();
        stalls = stalled ? Math.min(stalls + 1, STALLS_BEFORE_BLAND) : 0;
        vertex = Vertex.regular(lp, statuses, run);
        return null;
    }

    private static BasisStatus at(int side) {
        return side > 0 ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER;
    }
}
