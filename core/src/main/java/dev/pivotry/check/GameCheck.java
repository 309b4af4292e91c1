package dev.pivotry.check;

import dev.pivotry.model.DenseMatrix;

/**
 * Judges a pair of mixed strategies x and y on a game's own payoffs.
 *
 * <p>They are optimal if no column pays less against x than the pair's payoff v, and no row more against y. Payoffs are
 * measured from v, and a shortfall is relative to the mean size of the terms in its own sum, or of those in play if
 * that is larger. So the verdict does not change when the payoffs are shifted or scaled, and a huge payoff that is
 * never played hides nothing.
 */
public final class GameCheck {
    /** The residual that optimal strategies may have, as for a linear program. */
    public static final double TOLERANCE = 1e-7;

    /** A sum this far below its terms is rounding error, and stands for zero. */
    private static final double NOISE = 1e-14;

    /** Payoffs are taken at this share of their size, so that no difference of two overflows. */
    private static final double SHARE = 0.25;

    private final boolean mixtures;
    private final double lower;
    private final double upper;
    private final double value;
    private final double spread;
    private final double primal;
    private final double dual;

    /** Measures a strategy for each player. */
    public GameCheck(DenseMatrix payoffs, double[] x, double[] y) {
        mixtures = isMixture(x) && isMixture(y);
        int[] played = Product.support(y);
        double centre = centre(payoffs, x, y, played);
        Sums rows = new Sums(x.length);
        Sums columns = new Sums(y.length);
        double[] entries = new double[y.length];
        double offset = 0;
        double inPlay = 0;
        for (int row = 0; row < x.length; row++) {
            rows.setRow(payoffs, row, centre, played, y);
            if (x[row] == 0) continue;
            payoffs.copyRow(row, entries, 0);
            columns.addMultiple(entries, centre, x[row]);
            offset += x[row] * rows.sums[row];
            inPlay += x[row] * rows.terms[row];
        }
        primal = columns.residual(-1, offset, inPlay);
        dual = rows.residual(1, offset, inPlay);
        spread = inPlay / SHARE;
        value = payoff(centre + offset, inPlay);
        lower = Math.min(value, payoff(centre + columns.extreme(-1), inPlay));
        upper = Math.max(value, payoff(centre + rows.extreme(1), inPlay));
    }

    private static boolean isMixture(double[] strategy) {
        double sum = 0;
        for (double share : strategy) {
            if (!(share >= 0)) return false;
            sum += share;
        }
        return Math.abs(sum - 1) <= Math.ulp(2.0) * strategy.length;
    }

    /** Returns x'Ay, summed as its distance from the likeliest payoff so that a common shift costs no digits. */
    private static double centre(DenseMatrix payoffs, double[] x, double[] y, int[] played) {
        double anchor = SHARE * payoffs.get(likeliest(x), likeliest(y));
        double distance = 0;
        for (int row : Product.support(x)) distance += x[row] * distance(payoffs, row, anchor, played, y);
        return anchor + distance;
    }

    private static double distance(DenseMatrix payoffs, int row, double anchor, int[] played, double[] y) {
        double sum = 0;
        for (int col : played) sum += y[col] * (SHARE * payoffs.get(row, col) - anchor);
        return sum;
    }

    private static int likeliest(double[] strategy) {
        int best = 0;
        for (int k = 1; k < strategy.length; k++) {
            if (strategy[k] > strategy[best]) best = k;
        }
        return best;
    }

    private static double payoff(double sum, double terms) {
        return Math.abs(sum) <= NOISE * terms ? 0 : sum / SHARE;
    }

    /** Returns what the row strategy guarantees. */
    public double lower() {
        return lower;
    }

    /** Returns the most that the column strategy concedes. */
    public double upper() {
        return upper;
    }

    /** Returns the payoff of the pair. */
    public double value() {
        return value;
    }

    /** Returns the mean distance of the payoffs in play from the payoff of the pair. */
    public double spread() {
        return spread;
    }

    /** Returns the larger of the two strategies' residuals; infinity if one is no mixture. */
    public double residual() {
        double residual = Math.max(primal, dual);
        return mixtures && !Double.isNaN(residual) ? residual : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the distance between two bounds on a value, relative to the least size that the value can have. Where
     * that is zero it is relative to the size of a typical payoff.
     */
    public static double gap(double lower, double upper, double typical) {
        if (lower >= upper) return 0;
        double size = lower > 0 ? lower : upper < 0 ? -upper : typical;
        return upper / size - lower / size;
    }

    /** Judges whether both strategies are optimal. */
    public Finding optimality() {
        boolean passed = residual() <= TOLERANCE;
        String message = passed ? "each strategy guarantees the value against every reply" : bounds();
        double gap = lower == upper ? 0 : (upper - lower) / Math.max(Math.abs(value), spread);
        return new Finding(passed, primal, dual, gap, value, message);
    }

    /** Judges whether the strategies hold the value within a {@link #gap}. */
    public Finding within(double allowed, double typical) {
        double gap = gap(lower, upper, typical);
        return new Finding(mixtures && gap <= allowed, 0, 0, gap, lower, bounds());
    }

    private String bounds() {
        if (!mixtures) return "a strategy's probabilities are negative, or do not add up to 1";
        return "the strategies hold the value between " + lower + " and " + upper;
    }

    /** What each pure strategy of one player pays against the other's mixture, and the mean size of the terms. */
    private static final class Sums {
        final double[] sums;
        final double[] terms;

        Sums(int size) {
            sums = new double[size];
            terms = new double[size];
        }

        void setRow(DenseMatrix payoffs, int row, double centre, int[] played, double[] y) {
            double sum = 0;
            double size = 0;
            for (int col : played) {
                double term = y[col] * (SHARE * payoffs.get(row, col) - centre);
                sum += term;
                size += Math.abs(term);
            }
            sums[row] = sum;
            terms[row] = size;
        }

        void addMultiple(double[] entries, double centre, double share) {
            for (int k = 0; k < entries.length; k++) {
                double term = share * (SHARE * entries[k] - centre);
                sums[k] += term;
                terms[k] += Math.abs(term);
            }
        }

        /** Returns the largest sum, or with a sign of -1 the least. */
        double extreme(int sign) {
            double most = Double.NEGATIVE_INFINITY;
            for (double sum : sums) most = Math.max(most, sign * sum);
            return sign * most;
        }

        /** Returns the largest relative amount by which a sum passes a level, upwards or with -1 downwards. */
        double residual(int sign, double level, double leastTerms) {
            double worst = 0;
            for (int k = 0; k < sums.length; k++) {
                double excess = sign * (sums[k] - level);
                if (!(excess <= 0)) worst = Math.max(worst, excess / Math.max(terms[k], leastTerms));
            }
            return worst;
        }
    }
}
