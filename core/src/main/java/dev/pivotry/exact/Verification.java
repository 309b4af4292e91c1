package dev.pivotry.exact;

import dev.pivotry.linalg.modular.Quotients;
import dev.pivotry.lp.rational.Claim;
import dev.pivotry.lp.rational.RationalProblem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Proves a claim from the problem's own fractions, by multiplying, adding and comparing whole numbers. It knows nothing
 * of bases, primes or scales, and works out the activities, the reduced costs and the objective itself.
 *
 * <ul>
 *   <li>Optimal: the point is within all bounds, and each dual or reduced cost that is not zero belongs to a bound of
 *       the right side that the point meets.
 *   <li>Infeasible: two bounds cross, or y'(A x) is forced higher by the rows than (A'y)'x can get within the bounds.
 *   <li>Unbounded: the point is within all bounds, and the ray nears none and improves the objective.
 * </ul>
 */
final class Verification {
    private final RationalProblem problem;
    private final Run run;
    private final Side columns;
    private final Side rows;

    /** 1 for a minimum, and -1 for a maximum. */
    private final int sense;

    /** The common denominator of the entries, the costs and the constant. */
    private final BigInteger common;

    /** What has been proved. A part that the status does not have is null. */
    record Proved(
            Status status,
            @Nullable Quotients objective,
            @Nullable Quotients values,
            @Nullable Quotients activities,
            @Nullable Quotients duals,
            @Nullable Quotients reducedCosts,
            @Nullable Quotients ray) {}

    /** The rows or the columns. */
    private record Side(
            int count,
            IntFunction<String> names,
            IntFunction<@Nullable BigFraction> lower,
            IntFunction<@Nullable BigFraction> upper) {
        @Nullable
        BigFraction bound(int index, int direction) {
            return (direction > 0 ? upper : lower).apply(index);
        }
    }

    Verification(RationalProblem problem, Run run) {
        this.problem = problem;
        this.run = run;
        columns =
                new Side(problem.columns(), problem.problem()::columnName, problem::columnLower, problem::columnUpper);
        rows = new Side(problem.rows(), problem.problem()::rowName, problem::rowLower, problem::rowUpper);
        sense = problem.problem().sense() == Sense.MAXIMIZE ? -1 : 1;
        BigInteger multiple = problem.constant().getDenominator();
        for (int col = 0; col < problem.columns(); col++) {
            run.checkpoint();
            multiple = multipleOf(multiple, problem.cost(col));
            for (int k = problem.start(col); k < problem.start(col + 1); k++) {
                multiple = multipleOf(multiple, problem.value(k));
            }
        }
        common = multiple;
    }

    /** Returns what follows from a claim, or throws {@link IllegalStateException} if it is false. */
    Proved prove(Claim claim) {
        Quotients evidence = claim.evidence();
        require(evidence.denominator().signum() > 0, "a denominator is not positive");
        if (claim.status() == Status.INFEASIBLE) {
            require(crosses(rows) || crosses(columns) || separates(evidence), "the multipliers leave a feasible point");
            return new Proved(Status.INFEASIBLE, null, null, null, null, null, evidence);
        }
        Quotients values = Objects.requireNonNull(claim.values());
        require(values.denominator().signum() > 0, "a denominator is not positive");
        Quotients activities = activities(values);
        requireWithin(columns, values);
        requireWithin(rows, activities);
        if (claim.status() == Status.UNBOUNDED) {
            requireUnhindered(columns, evidence);
            requireUnhindered(rows, activities(evidence));
            require(sense * costOf(evidence).signum() < 0, "the ray does not improve the objective");
            return new Proved(Status.UNBOUNDED, null, values, activities, null, null, evidence);
        }
        Quotients reducedCosts = reducedCosts(evidence, true);
        requireComplementary(columns, values, reducedCosts);
        requireComplementary(rows, activities, evidence);
        BigInteger[] objective = {costOf(values).add(values.denominator().multiply(whole(problem.constant())))};
        Quotients optimum = new Quotients(objective, activities.denominator());
        return new Proved(Status.OPTIMAL, optimum, values, activities, evidence, reducedCosts, null);
    }

    private Quotients activities(Quotients x) {
        BigInteger[] sums = Quotients.zeros(problem.rows());
        for (int col = 0; col < problem.columns(); col++) {
            if (x.get(col).signum() == 0) continue;
            run.checkpoint();
            for (int k = problem.start(col); k < problem.start(col + 1); k++) {
                int row = problem.rowIndex(k);
                sums[row] = sums[row].add(x.get(col).multiply(whole(problem.value(k))));
            }
        }
        return new Quotients(sums, x.denominator().multiply(common));
    }

    /** Returns c - A'y, or without the costs -A'y. */
    private Quotients reducedCosts(Quotients y, boolean withCosts) {
        BigInteger[] sums = Quotients.zeros(problem.columns());
        for (int col = 0; col < sums.length; col++) {
            run.checkpoint();
            if (withCosts) sums[col] = y.denominator().multiply(whole(problem.cost(col)));
            for (int k = problem.start(col); k < problem.start(col + 1); k++) {
                BigInteger dual = y.get(problem.rowIndex(k));
                if (dual.signum() != 0) sums[col] = sums[col].subtract(dual.multiply(whole(problem.value(k))));
            }
        }
        return new Quotients(sums, y.denominator().multiply(common));
    }

    /** Returns the numerator of c'x, over the denominator of x times the common one. */
    private BigInteger costOf(Quotients x) {
        BigInteger sum = BigInteger.ZERO;
        for (int col = 0; col < problem.columns(); col++) {
            run.checkpoint();
            if (x.get(col).signum() != 0) sum = sum.add(x.get(col).multiply(whole(problem.cost(col))));
        }
        return sum;
    }

    private void requireWithin(Side side, Quotients values) {
        for (int k = 0; k < side.count(); k++) {
            run.checkpoint();
            for (int direction = -1; direction <= 1; direction += 2) {
                BigFraction bound = side.bound(k, direction);
                if (bound != null && compare(values, k, bound) == direction) throw fault(side, k, "is out of bounds");
            }
        }
    }

    private void requireComplementary(Side side, Quotients values, Quotients prices) {
        for (int k = 0; k < side.count(); k++) {
            if (prices.get(k).signum() == 0) continue;
            run.checkpoint();
            BigFraction bound = side.bound(k, -sense * prices.get(k).signum());
            if (bound == null || compare(values, k, bound) != 0) throw fault(side, k, "could still improve");
        }
    }

    private static void requireUnhindered(Side side, Quotients ray) {
        for (int k = 0; k < side.count(); k++) {
            int sign = ray.get(k).signum();
            if (sign != 0 && side.bound(k, sign) != null) throw fault(side, k, "stops the ray");
        }
    }

    private boolean crosses(Side side) {
        for (int k = 0; k < side.count(); k++) {
            run.checkpoint();
            BigFraction lower = side.bound(k, -1);
            BigFraction upper = side.bound(k, 1);
            if (lower != null && upper != null && lower.subtract(upper).signum() > 0) return true;
        }
        return false;
    }

    /** The sum y'(A x) + (-A'y)'x is zero, so a positive least value of its terms is a contradiction. */
    private boolean separates(Quotients y) {
        Quotients byRows = least(rows, y);
        Quotients byColumns = least(columns, reducedCosts(y, false));
        BigInteger left = byRows.get(0).multiply(byColumns.denominator());
        return left.add(byColumns.get(0).multiply(byRows.denominator())).signum() > 0;
    }

    /** Returns the least value of a weighted sum within the bounds. */
    private Quotients least(Side side, Quotients weights) {
        BigInteger sum = BigInteger.ZERO;
        BigInteger scale = BigInteger.ONE;
        for (int k = 0; k < side.count(); k++) {
            if (weights.get(k).signum() == 0) continue;
            run.checkpoint();
            BigFraction bound = side.bound(k, -weights.get(k).signum());
            if (bound == null) throw fault(side, k, "lacks the bound that its multiplier needs");
            BigInteger wider = multipleOf(scale, bound);
            sum = sum.multiply(wider.divide(scale)).add(weights.get(k).multiply(whole(bound, wider)));
            scale = wider;
        }
        return new Quotients(new BigInteger[] {sum}, weights.denominator().multiply(scale));
    }

    private static int compare(Quotients values, int index, BigFraction bound) {
        BigInteger left = values.get(index).multiply(bound.getDenominator());
        return left.compareTo(values.denominator().multiply(bound.getNumerator()));
    }

    private static BigInteger multipleOf(BigInteger multiple, BigFraction value) {
        BigInteger denominator = value.getDenominator();
        if (multiple.mod(denominator).signum() == 0) return multiple;
        return multiple.multiply(denominator.divide(multiple.gcd(denominator)));
    }

    private BigInteger whole(BigFraction value) {
        return whole(value, common);
    }

    private static BigInteger whole(BigFraction value, BigInteger scale) {
        return value.getNumerator().multiply(scale.divide(value.getDenominator()));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) throw fault(otherwise);
    }

    private static IllegalStateException fault(Side side, int index, String what) {
        return fault(side.names().apply(index) + " " + what);
    }

    private static IllegalStateException fault(String what) {
        return new IllegalStateException("the exact answer failed its verification: " + what);
    }
}
