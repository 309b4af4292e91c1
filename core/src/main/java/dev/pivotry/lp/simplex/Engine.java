package dev.pivotry.lp.simplex;

import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpResult;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.run.Stopped;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes a scaled problem from a first basis to a result: the method's own run, the clean-up, and the polish. */
final class Engine {
    /** Clean-ups may shift again; after this many the check is left to judge. */
    private static final int MOST_CLEAN_UPS = 8;

    /** The polish tightens the tolerances by this factor. Errors of 1e-7 in many places can move the objective more. */
    private static final double POLISH = 1e-3;

    private static final int SPARE_POLISH_STEPS = 200;

    /** A model that was feasible within the tolerance is infeasible only by more than data rounded to 9 digits. */
    private static final double CLEAR_MARGIN = 1e-9;

    private final ScaledLp lp;
    private final Vertex vertex;
    private final Monitor monitor;
    private final Rays rays;
    private final boolean dualFirst;
    private @Nullable Dual dual;
    private @Nullable Primal primal;

    Engine(ScaledLp lp, Care care, boolean dualFirst, Run run) {
        this.lp = lp;
        this.dualFirst = dualFirst;
        vertex = new Vertex(lp, new Tolerances(care.tolerance()), run);
        if (care != Care.NORMAL) {
            vertex.lu.tighten();
            vertex.bePrecise();
        }
        monitor = new Monitor(vertex, run);
        rays = new Rays(vertex);
    }

    LpResult solve(@Nullable Basis start) {
        try {
            if (start == null) method().crash();
            else Bases.load(start, vertex);
            Outcome outcome = settle(method().solve(), true);
            return outcome == Outcome.OPTIMAL ? polish() : result(outcome);
        } catch (Stopped stop) {
            return stoppedAt(stop.status());
        }
    }

    private Algorithm method() {
        return dualFirst ? dual() : primal();
    }

    private Dual dual() {
        if (dual == null) dual = new Dual(vertex, monitor, rays);
        return dual;
    }

    private Primal primal() {
        if (primal == null) primal = new Primal(vertex, monitor, rays);
        return primal;
    }

    /** Takes back perturbations and shifts, and cleans up until the basis is feasible, and if asked optimal. */
    private Outcome settle(Outcome first, boolean optimal) {
        Outcome outcome = first;
        long before = -1;
        for (int round = 0; outcome == Outcome.OPTIMAL; round++) {
            vertex.bePrecise();
            vertex.restoreBounds();
            if (optimal) vertex.restoreCosts();
            else Arrays.fill(vertex.cost, 0);
            vertex.refactor();
            vertex.computeValues();
            vertex.computeReducedCosts();
            if (violation() == 0 || round == MOST_CLEAN_UPS || monitor.iterations() == before) break;
            before = monitor.iterations();
            outcome = vertex.primalInfeasibility() > 0 ? dual().cleanUp() : primal().cleanUp();
        }
        return outcome;
    }

    private double violation() {
        return vertex.primalInfeasibility() + vertex.dualInfeasibility();
    }

    /** Goes on with tighter tolerances for a limited time, and keeps the better of the two answers. */
    private LpResult polish() {
        LpResult rough = result(Outcome.OPTIMAL);
        vertex.tolerances.tighten(POLISH);
        double before = violation();
        if (before == 0) return rough;
        monitor.limit(SPARE_POLISH_STEPS + monitor.iterations() / 4);
        Outcome outcome = settle(Outcome.OPTIMAL, true);
        boolean better = switch (outcome) {
            case OPTIMAL -> violation() < before;
            case INFEASIBLE -> rays.margin() > CLEAR_MARGIN;
            case IMPROVING_RAY -> true;
            case GAVE_UP -> false;
        };
        return better ? result(outcome) : rough;
    }

    private LpResult result(Outcome outcome) {
        return switch (outcome) {
            case OPTIMAL -> new LpResult(Status.OPTIMAL, values(), lp.unscaleDuals(vertex.duals), null, basis());
            case INFEASIBLE -> new LpResult(Status.INFEASIBLE, null, null, lp.unscaleDuals(rays.farkas), basis());
            case IMPROVING_RAY -> unboundedIfFeasible();
            case GAVE_UP -> stoppedAt(Status.IMPRECISE);
        };
    }

    /** With an improving ray in hand, looks for any feasible point. */
    private LpResult unboundedIfFeasible() {
        double[] ray = lp.unscaleValues(rays.direction);
        monitor.renew();
        vertex.restoreBounds();
        Arrays.fill(vertex.cost, 0);
        Outcome outcome = settle(method().solve(), false);
        if (outcome == Outcome.OPTIMAL) return new LpResult(Status.UNBOUNDED, values(), null, ray, basis());
        return result(outcome == Outcome.INFEASIBLE ? outcome : Outcome.GAVE_UP);
    }

    /** Returns the current basis's point under the problem's own bounds. */
    private LpResult stoppedAt(Status status) {
        vertex.restoreBounds();
        if (vertex.isFactored()) vertex.solveValues();
        return new LpResult(status, values(), null, null, basis());
    }

    private double[] values() {
        return lp.unscaleValues(vertex.point());
    }

    private Basis basis() {
        return Bases.of(vertex);
    }
}
