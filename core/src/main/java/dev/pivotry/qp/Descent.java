package dev.pivotry.qp;

import dev.pivotry.kernel.Scans;
import dev.pivotry.lp.tableau.TableauPoint;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.run.Run;
import java.util.Arrays;

/**
 * Beale's iterations, from a feasible point until no variable gains.
 *
 * <p>The objective is in <em>standard form</em> when it has no linear term in a free variable. Then a nonbasic variable
 * moves until another reaches a bound, and they are exchanged as in a linear program; or until the objective stops
 * falling, and a new free variable takes its place. After an exchange, the free variables move first.
 */
final class Descent {
    /** How a descent, or one iteration, ends. */
    enum End {
        MOVED,
        OPTIMAL,
        ENDLESS,
        TIRED
    }

    /** The iterations after which the reduced gradient is computed afresh. */
    private static final int GRADIENT_AGE = 50;

    /** The choices in a row that may be passed over for a doubtful pivot. */
    private static final int MOST_REFUSALS = 10;

    /** The free variables are made anew when their curvature is off by this share. */
    private static final double CONJUGACY = 0.1;

    /** A ray must gain this share of its terms, or it is rounding error in the data. */
    private static final double RAY_GAIN = 1e-11;

    private final TableauPoint point;
    private final Objective objective;
    private final FreeVariables free;
    private final Direction direction;
    private final Pricing pricing;
    private final RatioTest ratioTest;
    private final Scans scans;
    private final Run run;
    private final double[] x;
    private final double[] reduced;
    private final double[] row;

    /** The unblocked moves of the free variables that may still be spent on reaching standard form. */
    private int corrections = 1;

    /** Whether a free variable has gone since they were last made anew; if not, new ones would be no better. */
    private boolean worn = true;

    private int age;
    private int refusals;

    Descent(TableauPoint point, Objective objective, FreeVariables free, double tolerance, Scans scans, Run run) {
        this.point = point;
        this.objective = objective;
        this.free = free;
        this.scans = scans;
        this.run = run;
        direction = new Direction(point, objective, free, scans);
        pricing = new Pricing(point, objective, tolerance);
        ratioTest = new RatioTest(point, direction.rates, tolerance, scans);
        x = point.values();
        reduced = new double[x.length];
        row = new double[x.length];
    }

    /** Returns the direction of the last iteration. */
    double[] direction() {
        return direction.rates;
    }

    End run() {
        refreshGradient();
        for (long patience = 1000 + 50L * x.length; patience > 0; patience--) {
            run.checkpoint();
            if (age >= GRADIENT_AGE) refreshGradient();
            End end = isStandard() ? moveNonbasic() : moveFree();
            if (end != End.MOVED) return end;
            if (run.progressDue()) run.progress("beale", objective.value(x), 0);
        }
        return End.TIRED;
    }

    private void refreshGradient() {
        point.reduce(objective.gradient(x), reduced);
        pricing.forgive();
        age = 0;
    }

    private boolean isStandard() {
        return corrections == 0 || free.size() == 0 || Math.abs(reduced[free.largest(reduced)]) <= pricing.tolerance;
    }

    private End moveFree() {
        double expected = direction.towardsMinimum(reduced);
        if (point.hasDrifted(direction.rates)) return rebuild();
        if (expected > 0 && worn && !(Math.abs(direction.curvature - expected) <= CONJUGACY * expected)) {
            free.clear();
            worn = false;
        } else if (expected > 0 && direction.curvature > 0) {
            return move(-1, direction.slope(reduced));
        }
        corrections = 0;
        return End.MOVED;
    }

    private End moveNonbasic() {
        int variable = pricing.choose(reduced, free);
        if (variable < 0) return End.OPTIMAL;
        direction.alongEdge(variable, -Math.signum(reduced[variable]));
        if (point.hasDrifted(direction.rates)) return rebuild();
        double slope = direction.slope(reduced);
        return slope < 0 ? move(variable, slope) : dismiss(variable);
    }

    /** Drops a gain that is only rounding error. */
    private End dismiss(int variable) {
        reduced[variable] = 0;
        return End.MOVED;
    }

    /** Steps along the direction, which is that of a nonbasic variable, or for -1 that of the free ones. */
    private End move(int variable, double slope) {
        int blocker = ratioTest.blocker();
        if (blocker < 0 && variable >= 0 && direction.isFlat()) {
            if (!point.isFresh()) return rebuild();
            return gainsForEver() ? End.ENDLESS : dismiss(variable);
        }
        double least = direction.curvature > 0 ? -slope / direction.curvature : Double.POSITIVE_INFINITY;
        boolean blocked = blocker >= 0 && ratioTest.step <= least;
        if (blocked && point.status(blocker) == BasisStatus.BASIC && point.isDoubtful(direction.rates, blocker)) {
            if (variable >= 0 && refusals++ < MOST_REFUSALS) {
                pricing.passOver(variable);
                return End.MOVED;
            }
            if (!point.isFresh()) return rebuild();
        }
        run.iterate();
        refusals = 0;
        age++;
        double step = blocked ? ratioTest.step : least;
        scans.addMultiple(x.length, step, direction.rates, 0, x, 0);
        scans.addMultiple(x.length, step, direction.bend, 0, reduced, 0);
        if (variable >= 0) {
            point.rest(variable, BasisStatus.FREE);
            free.add(variable, direction.rates, direction.positiveCurvature());
        }
        if (blocked) restrict(blocker);
        corrections = blocked ? 2 : variable >= 0 ? 1 : corrections - 1;
        ratioTest.moved(step);
        return End.MOVED;
    }

    private boolean gainsForEver() {
        double gain = 0;
        double terms = 0;
        for (int j = 0; j < objective.n; j++) {
            gain -= objective.costs[j] * direction.rates[j];
            terms += Math.abs(objective.costs[j] * direction.rates[j]);
        }
        return gain > RAY_GAIN * terms;
    }

    /** Makes a variable that has reached its bound nonbasic there, in place of a free one. */
    private void restrict(int blocker) {
        boolean atUpper = direction.rates[blocker] > 0 && point.lower()[blocker] < point.upper()[blocker];
        BasisStatus bound = atUpper ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER;
        worn = true;
        if (point.status(blocker) != BasisStatus.BASIC) {
            Arrays.fill(row, 0);
            row[blocker] = 1;
            free.restrict(row, blocker);
            point.rest(blocker, bound);
            return;
        }
        point.row(blocker, row);
        int entering = free.largest(row);
        if (row[entering] == 0) return;
        free.restrict(row, entering);
        point.exchange(entering, blocker, bound);
        double multiplier = reduced[entering] / row[entering];
        scans.addMultiple(x.length, -multiplier, row, 0, reduced, 0);
        reduced[entering] = 0;
        reduced[blocker] = multiplier;
    }

    private End rebuild() {
        if (!point.rebuild()) free.clear();
        refreshGradient();
        return End.MOVED;
    }
}
