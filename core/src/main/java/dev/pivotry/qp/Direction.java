package dev.pivotry.qp;

import dev.pivotry.kernel.Scans;
import dev.pivotry.lp.tableau.TableauPoint;
import java.util.Arrays;

/** The direction of one iteration, scaled so that the largest rate of a nonbasic variable is 1. */
final class Direction {
    /** If making an edge conjugate cancels all but this share of its curvature, a second pass removes the error. */
    private static final double CANCELLATION = 1e-3;

    /** The rate of every variable. */
    final double[] rates;

    /** The rates of the reduced gradient: a column of Beale's matrix of the objective. */
    final double[] bend;

    /** The objective's second derivative. */
    double curvature;

    private final TableauPoint point;
    private final Objective objective;
    private final FreeVariables free;
    private final Scans scans;
    private final double[] nonbasicRates;
    private final double[] product;

    Direction(TableauPoint point, Objective objective, FreeVariables free, Scans scans) {
        this.point = point;
        this.objective = objective;
        this.free = free;
        this.scans = scans;
        rates = new double[point.values().length];
        bend = new double[rates.length];
        nonbasicRates = new double[rates.length];
        product = new double[rates.length];
    }

    /** Moves one nonbasic variable, and holds the others and the free variables at zero. */
    void alongEdge(int variable, double sign) {
        Arrays.fill(nonbasicRates, 0);
        nonbasicRates[variable] = sign;
        boolean curved = measure();
        for (int pass = 0; pass < 2 && curved && free.size() > 0; pass++) {
            double cancelled = free.cancel(bend, nonbasicRates);
            if (cancelled == 0) return;
            double unit = normalise();
            measure();
            if (curvature * unit * unit > CANCELLATION * cancelled) return;
        }
    }

    /**
     * Moves all free variables towards the least objective.
     *
     * @return the curvature that this direction has if they are conjugate; zero if they need not move
     */
    double towardsMinimum(double[] reduced) {
        Arrays.fill(nonbasicRates, 0);
        double expected = free.cancel(reduced, nonbasicRates);
        if (!(expected > 0)) return 0;
        double unit = normalise();
        measure();
        return expected / unit / unit;
    }

    private double normalise() {
        double unit = Math.abs(nonbasicRates[scans.largest(rates.length, nonbasicRates, 0)]);
        scans.divide(rates.length, nonbasicRates, 0, unit, nonbasicRates, 0);
        return unit;
    }

    private boolean measure() {
        System.arraycopy(nonbasicRates, 0, rates, 0, rates.length);
        point.complete(rates);
        boolean curved = objective.times(rates, product);
        if (curved) point.reduce(product, bend);
        else Arrays.fill(bend, 0);
        curvature = curved ? scans.dot(objective.n, rates, 0, product, 0) : 0;
        return curved;
    }

    /** Returns the objective's first derivative. */
    double slope(double[] reduced) {
        return scans.dot(rates.length, reduced, 0, nonbasicRates, 0);
    }

    boolean isFlat() {
        return curvature <= objective.noise(rates);
    }

    /** Returns a positive curvature that cannot be told from the true one. */
    double positiveCurvature() {
        return Math.max(Math.max(curvature, objective.noise(rates)), 0x1p-400);
    }
}
