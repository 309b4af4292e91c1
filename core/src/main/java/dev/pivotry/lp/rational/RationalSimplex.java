package dev.pivotry.lp.rational;

import dev.pivotry.linalg.modular.Quotients;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Method;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Settles a linear program exactly, from a basis that is probably nearly right. The basis is solved in whole numbers.
 * If it is not optimal, a few {@linkplain Correction corrections} in floating point look for a better one, and
 * {@linkplain Pivots exact pivots} do whatever remains. Where a correction finds no feasible point, the problem of
 * least violation is settled in the same way: either its duals prove that there is none, or its basis is feasible.
 */
public final class RationalSimplex {
    /** A correction gains several digits or fails, and few models need more than three. */
    public static final int CORRECTIONS = 16;

    private final Guide guide;
    private final int corrections;
    private final Run run;
    private long pivots;

    /** A floating-point simplex method. Nothing that it says is trusted. */
    @FunctionalInterface
    public interface Guide {
        /** Solves a problem from a basis. */
        Solution solve(Problem problem, Basis start, Method method);
    }

    /** Prepares a solve that makes at most so many corrections before it goes on by exact pivots alone. */
    public RationalSimplex(Guide guide, int corrections, Run run) {
        this.guide = guide;
        this.corrections = corrections;
        this.run = run;
    }

    /** Returns the number of exact pivots so far. */
    public long pivots() {
        return pivots;
    }

    /** Solves from any basis of the right size, even a singular one, or from that of the logicals. */
    public Claim solve(RationalProblem problem, @Nullable Basis start) {
        IntegerLp lp = new IntegerLp(problem, run);
        if (IntStream.range(0, lp.variables()).anyMatch(col -> lp.compareBounds(col) > 0)) {
            return Claim.infeasible(lp, new Quotients(Quotients.zeros(lp.rows), BigInteger.ONE), run);
        }
        int n = lp.structurals;
        BasisStatus[] statuses = new BasisStatus[lp.variables()];
        if (start == null) Arrays.setAll(statuses, col -> col < n ? BasisStatus.AT_LOWER : BasisStatus.BASIC);
        else Arrays.setAll(statuses, col -> col < n ? start.column(col) : start.row(col - n));
        return new Search(Vertex.repaired(lp, statuses, run), false).settle();
    }

    /** The way from one vertex to the answer of its problem. */
    private final class Search {
        private final IntegerLp lp;
        private Vertex vertex;
        private boolean knownFeasible;
        private int correctionsLeft = corrections;

        Search(Vertex start, boolean knownFeasible) {
            lp = start.lp;
            vertex = start;
            this.knownFeasible = knownFeasible;
        }

        Claim settle() {
            Claim claim = null;
            Correction correction = null;
            while (claim == null && correctionsLeft-- > 0 && !isOptimal()) {
                if (correction == null) correction = new Correction(lp, run);
                claim = correct(correction);
            }
            Pivots exact = new Pivots(vertex, run);
            while (claim == null) claim = took(exact, exact.step());
            return claim;
        }

        private boolean isOptimal() {
            return vertex.infeasible().length == 0 && vertex.improving(vertex.prices()).length == 0;
        }

        private @Nullable Claim took(Pivots exact, @Nullable Claim claim) {
            if (claim == null) pivots++;
            vertex = exact.vertex();
            return claim;
        }

        private @Nullable Claim correct(Correction correction) {
            int outside = vertex.infeasible().length;
            run.note("exact: correcting a basis with " + outside + " values out of bounds and "
                    + vertex.improving(vertex.prices()).length + " reduced costs of the wrong sign");
            Method method = outside > 0 ? Method.DUAL : Method.PRIMAL;
            Problem both = correction.ofBoth(vertex);
            Solution guess = both == null ? null : guide.solve(both, correction.basis(vertex), method);
            if (guess == null || guess.status() != Status.OPTIMAL) {
                guess = guide.solve(correction.ofOne(vertex), correction.basis(vertex), method);
            }
            if (outside > 0 && guess.status() != Status.OPTIMAL && !knownFeasible) return leastViolation();
            BasisStatus[] statuses = correction.statuses(vertex, guess);
            boolean moved = !Arrays.equals(statuses, vertex.statuses());
            if (moved) vertex = Vertex.repaired(lp, statuses, run);
            if (guess.status() == Status.UNBOUNDED && vertex.infeasible().length == 0) {
                return follow(guess.ray().orElseThrow());
            }
            if (!moved || guess.status().isLimit()) correctionsLeft = 0;
            return null;
        }

        /** Takes an exact step along the edge that is nearest to a ray. */
        private @Nullable Claim follow(double[] ray) {
            int entering = -1;
            for (int col : vertex.improving(vertex.prices())) {
                if (entering < 0 || Math.abs(ray[col]) > Math.abs(ray[entering])) entering = col;
            }
            if (entering < 0) return null;
            Pivots exact = new Pivots(vertex, run);
            return took(exact, exact.primalStep(entering, vertex.prices()));
        }

        /** Returns the proof that there is no feasible point, or else moves to one. */
        private @Nullable Claim leastViolation() {
            run.note("exact: looking for the least violation of the rows");
            IntegerLp elastic = lp.elastic();
            BasisStatus[] statuses = Arrays.copyOf(vertex.statuses(), elastic.variables());
            Arrays.fill(statuses, lp.variables(), statuses.length, BasisStatus.AT_LOWER);
            Search search = new Search(Vertex.regular(elastic, statuses, run), true);
            search.settle();
            statuses = search.vertex.statuses();
            for (int col = lp.variables(); col < statuses.length; col++) {
                if (search.vertex.point.get(col).signum() > 0) {
                    return Claim.infeasible(lp, search.vertex.prices().duals(), run);
                }
                if (statuses[col] == BasisStatus.BASIC) {
                    statuses[lp.structurals + elastic.columns[col].indices()[0]] = BasisStatus.BASIC;
                }
            }
            knownFeasible = true;
            vertex = Vertex.regular(lp, Arrays.copyOf(statuses, lp.variables()), run);
            return null;
        }
    }
}
