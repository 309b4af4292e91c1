package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpMethod;
import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.ScaledLp;
import dev.pivotry.lp.WorkingSet;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.run.Stopped;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The dense tableau simplex method. A very tall or very wide model goes through a {@link WorkingSet}. */
public final class TableauSimplex implements LpMethod {
    private final Kernels kernels;
    private final Consumer<Basis> rescue;

    /** Creates the method on a solve's kernels. */
    public TableauSimplex(Kernels kernels) {
        this(kernels, basis -> {});
    }

    /** Creates the method. If its device fails, {@code rescue} gets the basis reached, unless that is a part's. */
    public TableauSimplex(Kernels kernels, Consumer<Basis> rescue) {
        this.kernels = kernels;
        this.rescue = rescue;
    }

    @Override
    public LpResult solve(Problem problem, Care care, @Nullable Basis start, Run run) {
        if (WorkingSet.suits(problem)) {
            return new WorkingSet(problem, new TableauSimplex(kernels)::solveWhole, kernels.scans(), run)
                    .solve(care, start);
        }
        return solveWhole(problem, care, start, run);
    }

    private LpResult solveWhole(Problem problem, Care care, @Nullable Basis start, Run run) {
        Tableau.requireRoom(kernels, problem);
        boolean scales = care.scales(run.options());
        if (!scales || care != Care.NORMAL || !Moderation.needsNoScaling(problem)) {
            return pivot(problem, scales, care, start, run);
        }
        // Tight tolerances make up for the scaling, but only the usual ones may deny that there is an optimum.
        LpResult quick = pivot(problem, false, Care.TIGHT, start, run);
        if (quick.status() == Status.OPTIMAL || quick.status().isLimit()) return quick;
        return pivot(problem, true, care, quick.basis(), run);
    }

    private LpResult pivot(Problem problem, boolean scales, Care care, @Nullable Basis start, Run run) {
        ScaledLp lp = new ScaledLp(problem, scales, kernels.scans(), run);
        Dictionary dictionary = new Dictionary(lp, start, kernels);
        Phases phases = new Phases(dictionary, care, kernels, run);
        try {
            return phases.solve();
        } catch (Stopped stop) {
            return phases.unfinished(stop.status());
        } catch (DeviceFailure failure) {
            rescue.accept(dictionary.basis());
            throw failure;
        } finally {
            dictionary.tableau.release();
        }
    }
}
