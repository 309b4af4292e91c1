package dev.pivotry.qp;

import dev.pivotry.kernel.Scans;
import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.tableau.TableauPoint;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a point to an answer. Each round makes it feasible, descends, and then solves for the minimum on the face that
 * it has reached from the problem's own data. If that minimum is not feasible and optimal, another round follows.
 */
final class Rounds {
    private static final int MOST_ROUNDS = 8;

    /** The Newton steps that refine the minimum on a face. */
    private static final int REFINEMENTS = 2;

    /** The passes over a basis; the tableau of a bad one is itself too inexact for one pass to do. */
    private static final int BALANCINGS = 3;

    private final TableauPoint point;
    private final Objective objective;
    private final FreeVariables free;
    private final double tolerance;
    private final Scans scans;
    private final Run run;
    private final double[] x;

    Rounds(TableauPoint point, Objective objective, FreeVariables free, double tolerance, Scans scans, Run run) {
        this.point = point;
        this.objective = objective;
        this.free = free;
        this.tolerance = tolerance;
        this.scans = scans;
        this.run = run;
        x = point.values();
    }

    /** Starts at zero where the bounds allow it, since a quadratic's minimum seldom lies on a distant bound. */
    void startCold() {
        for (int j = 0; j < objective.n; j++) {
            if (point.lower()[j] >= 0 || point.upper()[j] <= 0) continue;
            point.rest(j, BasisStatus.FREE);
            x[j] = 0;
        }
    }

    /** Starts at the minimum on the face that the statuses describe, whether or not that is feasible. */
    void startWarm() {
        point.rebuild();
        balanceBasis();
        freeLooseVariables();
        refine();
    }

    LpResult solve() {
        for (int round = 1; ; round++) {
            LpResult failure = makeFeasible();
            if (failure != null) return failure;
            Descent descent = new Descent(point, objective, free, tolerance, scans, run);
            Descent.End end = descent.run();
            if (end == Descent.End.TIRED) return point.result(Status.IMPRECISE, null);
            if (end == Descent.End.ENDLESS) return unbounded(descent.direction());
            if (!objective.isLinear()) balanceBasis();
            freeLooseVariables();
            double[] reduced = refine();
            if (holds(reduced) || round == MOST_ROUNDS) return point.optimum(reduced);
        }
    }

    private void balanceBasis() {
        for (int pass = 0; pass < BALANCINGS && point.balanceBasis(); pass++) {
            free.clear();
            point.rebuild();
        }
    }

    private @Nullable LpResult makeFeasible() {
        BasisStatus[] before = statuses();
        double[] costs = objective.gradient(x);
        scans.divide(costs.length, costs, 0, objective.gradientUnit(x), costs, 0);
        LpResult failure = point.makeFeasible(costs);
        if (!Arrays.equals(before, statuses())) free.clear();
        return failure;
    }

    private BasisStatus[] statuses() {
        return IntStream.range(0, x.length).mapToObj(point::status).toArray(BasisStatus[]::new);
    }

    private LpResult unbounded(double[] direction) {
        double[] ray = point.factor().ray(direction);
        LpResult failure = makeFeasible();
        if (failure != null) return failure;
        point.factor().completeValues();
        return point.result(Status.UNBOUNDED, ray);
    }

    /** Gives each variable that rests between its bounds a free variable, unless the objective is flat along it. */
    private void freeLooseVariables() {
        Direction direction = new Direction(point, objective, free, scans);
        for (int v = 0; v < x.length && !objective.isLinear(); v++) {
            if (point.status(v) != BasisStatus.FREE || free.isMember(v)) continue;
            run.checkpoint();
            direction.alongEdge(v, 1);
            if (!direction.isFlat()) free.add(v, direction.rates, direction.curvature);
        }
    }

    /** Moves to the minimum on the present face, and returns the reduced gradient there. */
    private double[] refine() {
        point.snap();
        TableauPoint.Factored basis = point.factor();
        for (int pass = 0; ; pass++) {
            basis.completeValues();
            double[] reduced = basis.reduce(objective.gradient(x));
            if (pass == REFINEMENTS || free.size() == 0) return reduced;
            free.cancel(reduced, x);
        }
    }

    private boolean holds(double[] reduced) {
        Pricing pricing = new Pricing(point, objective, tolerance);
        for (int v = 0; v < x.length; v++) {
            double outside = Math.max(point.lower()[v] - x[v], x[v] - point.upper()[v]);
            if (!(outside <= 2 * tolerance && pricing.violation(v, reduced[v]) <= 2)) return false;
        }
        return true;
    }
}
