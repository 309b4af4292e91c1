package dev.pivotry.lp.simplex;

import dev.pivotry.kernel.Scans;
import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.run.Run;
import java.util.SplittableRandom;

/** A vertex on a {@link Condensed} tableau, with the steps of the dual method and of a primal clean-up. */
final class DensePivots {
    /** After this many steps of length zero in a row, the costs are perturbed, by up to so many tolerances. */
    private static final int STALL = 10;

    private static final double PERTURBATION = 20;

    final Condensed tableau;

    /** By variable: its value, and the way that it can move if it is nonbasic, as in {@link Vertex#move}. */
    final double[] values;

    final byte[] move;

    /** By place: 1 if the variable can move, and else 0. */
    final double[] free;

    /** The working objective, during the dual method. */
    double objective;

    private final ScaledLp lp;
    private final Tolerances tolerances;
    private final Run run;
    private final Breakpoints breakpoints;
    private final Farkas farkas;
    private final SparseVector multipliers;
    private final SplittableRandom random = new SplittableRandom(1);

    DensePivots(ScaledLp lp, Tolerances tolerances, Scans scans, Run run) {
        this.lp = lp;
        this.tolerances = tolerances;
        this.run = run;
        tableau = new Condensed(lp, scans);
        values = new double[lp.variables];
        move = new byte[lp.variables];
        free = new double[tableau.reduced.length];
        breakpoints = new Breakpoints(Math.max(lp.rows, lp.columns));
        farkas = new Farkas(lp, tolerances);
        multipliers = new SparseVector(lp.rows);
    }

    /**
     * Puts a nonbasic variable at the bound asked for, or at the one that it has, or at zero; the basic ones follow.
     */
    void rest(int variable, boolean atUpper) {
        double lower = lp.lower[variable];
        double upper = lp.upper[variable];
        move[variable] = Vertex.wayFrom(lower, upper, atUpper);
        int place = ~tableau.where[variable];
        free[place] = move[variable] == 0 ? 0 : 1;
        slide(place, move[variable] == Vertex.EITHER_WAY ? 0 : move[variable] < 0 ? upper : lower);
    }

    private void slide(int place, double value) {
        double step = value - values[tableau.nonbasic[place]];
        if (step == 0) return;
        values[tableau.nonbasic[place]] = value;
        objective += step * tableau.working[place];
        double[][] entries = tableau.entries;
        int[] basic = tableau.basic;
        for (int row = 0; row < entries.length; row++) values[basic[row]] += step * entries[row][place];
        tableau.work += entries.length / 2;
    }

    /** Runs the dual method, for at most so many steps, and only while the objective is not above a cutoff. */
    Outcome dual(double cutoff, int steps) {
        makeDualFeasible(false);
        int stalled = 0;
        for (int left = steps; left > 0 && objective <= cutoff; left--) {
            int row = leavingRow();
            if (row < 0) return Outcome.OPTIMAL;
            int leaving = tableau.basic[row];
            boolean above = values[leaving] > lp.upper[leaving];
            boolean found = ratioTest(row, above);
            boolean sound = found && Math.abs(tableau.entries[row][breakpoints.item()]) >= tolerances.smallPivot;
            if ((!sound || breakpoints.slopeLeft() > tolerances.primal) && provesInfeasible(leaving, above)) {
                return Outcome.INFEASIBLE;
            }
            if (!sound) break;
            int place = breakpoints.item();
            if (breakpoints.ratio() < 0) tableau.working[place] = 0;
            stalled = Math.abs(tableau.working[place]) > 1e-3 * tolerances.dual ? 0 : stalled + 1;
            for (int k = 0; k < breakpoints.passed(); k++) {
                int passed = tableau.nonbasic[breakpoints.passedItem(k)];
                rest(passed, move[passed] > 0);
            }
            exchange(row, place, above);
            if (stalled > STALL) {
                makeDualFeasible(true);
                stalled = 0;
            }
        }
        return Outcome.GAVE_UP;
    }

    /** Flips each variable whose reduced cost has the wrong sign, or shifts its cost; and sums the objective. */
    private void makeDualFeasible(boolean perturb) {
        double[] working = tableau.working;
        double sum = 0;
        for (int place = 0; place < lp.columns; place++) {
            int variable = tableau.nonbasic[place];
            if (dualViolation(place) > tolerances.dual) {
                if (range(variable) < Tolerances.LONGEST_FLIP) rest(variable, move[variable] > 0);
                else working[place] = 0;
            }
            if (perturb && move[variable] != Vertex.EITHER_WAY) {
                working[place] += move[variable] * PERTURBATION * tolerances.dual * (1 + random.nextDouble());
            }
            sum += working[place] * values[variable];
        }
        objective = sum;
        tableau.work += working.length;
    }

    private double range(int variable) {
        return lp.upper[variable] - lp.lower[variable];
    }

    private double dualViolation(int place) {
        int way = move[tableau.nonbasic[place]];
        return way == Vertex.EITHER_WAY ? Math.abs(tableau.working[place]) : -way * tableau.working[place];
    }

    /** Steepest edge, with exact lengths among the variables that can move. */
    private int leavingRow() {
        int best = -1;
        double steepest = 0;
        for (int row = 0; row < tableau.basic.length; row++) {
            int variable = tableau.basic[row];
            double violation = Vertex.violation(values[variable], lp.lower[variable], lp.upper[variable]);
            // A length is at least 1, so most rows need none.
            if (violation <= tolerances.primal || violation * violation <= steepest) continue;
            double slope = violation * violation / tableau.norm(row, free);
            if (slope <= steepest) continue;
            steepest = slope;
            best = row;
        }
        return best;
    }

    private boolean ratioTest(int row, boolean above) {
        double[] line = tableau.entries[row];
        int leaving = tableau.basic[row];
        double sign = above ? -1 : 1;
        breakpoints.begin(Vertex.violation(values[leaving], lp.lower[leaving], lp.upper[leaving]), tolerances.dual);
        for (int place = 0; place < lp.columns; place++) {
            int variable = tableau.nonbasic[place];
            double entry = sign * line[place];
            double way = move[variable] == Vertex.EITHER_WAY ? Math.signum(entry) : move[variable];
            double rate = way * entry;
            double slack = way * tableau.working[place];
            if (breakpoints.isWithinReach(slack, rate) && rate > Tolerances.NEGLIGIBLE) {
                double range = range(variable);
                breakpoints.add(
                        place, slack, rate, range < Tolerances.LONGEST_FLIP ? rate * range : Double.POSITIVE_INFINITY);
            }
        }
        tableau.work += line.length + tableau.basic.length / 2 + 40;
        return breakpoints.search();
    }

    private boolean provesInfeasible(int variable, boolean above) {
        multipliers.clear();
        inverseRow(variable, multipliers);
        tableau.work += lp.matrix.start()[lp.variables] / 2;
        return farkas.holdsFor(multipliers.values, above ? 1 : -1);
    }

    void inverseRow(int variable, SparseVector into) {
        double[] line = tableau.entries[tableau.where[variable]];
        if (variable >= lp.columns) into.add(variable - lp.columns, 1);
        for (int place = 0; place < lp.columns; place++) {
            int row = tableau.nonbasic[place] - lp.columns;
            if (row >= 0 && Math.abs(line[place]) > Tolerances.NEGLIGIBLE_AT_LAST) into.add(row, -line[place]);
        }
    }

    /** Moves a nonbasic variable until a basic one reaches a bound, and swaps the two. */
    private void exchange(int row, int place, boolean atUpper) {
        run.iterate();
        int leaving = tableau.basic[row];
        int entering = tableau.nonbasic[place];
        double target = atUpper ? lp.upper[leaving] : lp.lower[leaving];
        slide(place, values[entering] + (target - values[leaving]) / tableau.entries[row][place]);
        tableau.pivot(row, place);
        move[entering] = 0;
        values[leaving] = target;
        rest(leaving, atUpper);
    }

    /** Takes at most so many primal steps from a feasible vertex. Returns whether there was any to take. */
    boolean primal(int steps) {
        for (int step = 0; step < steps; step++) {
            int best = -1;
            double worst = tolerances.dual;
            for (int place = 0; place < lp.columns; place++) {
                if (dualViolation(place) <= worst) continue;
                worst = dualViolation(place);
                best = place;
            }
            if (best < 0 || !advance(best)) return step > 0;
        }
        return true;
    }

    private boolean advance(int place) {
        int entering = tableau.nonbasic[place];
        double way = -Math.signum(tableau.working[place]);
        breakpoints.begin(1, tolerances.primal);
        for (int row = 0; row < tableau.basic.length; row++) {
            int variable = tableau.basic[row];
            double rate = way * tableau.entries[row][place];
            double slack = rate > 0 ? lp.upper[variable] - values[variable] : values[variable] - lp.lower[variable];
            if (Math.abs(rate) > Tolerances.NEGLIGIBLE && slack < Double.POSITIVE_INFINITY) {
                breakpoints.add(row, slack, Math.abs(rate), Double.POSITIVE_INFINITY);
            }
        }
        boolean blocked = breakpoints.search() && breakpoints.ratio() < range(entering);
        if (!blocked) {
            if (range(entering) == Double.POSITIVE_INFINITY) return false;
            rest(entering, way > 0);
            return true;
        }
        double rate = way * tableau.entries[breakpoints.item()][place];
        if (Math.abs(rate) < tolerances.smallPivot) return false;
        exchange(breakpoints.item(), place, rate > 0);
        return true;
    }
}
