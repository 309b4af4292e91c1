package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpMethod;
import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.WorkingSet;
import dev.pivotry.model.Basis;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.run.Run;
import dev.pivotry.run.Stopped;
import org.jspecify.annotations.Nullable;

/** The dense tableau simplex method. A very tall or very wide model goes through a {@link WorkingSet}. */
public final class TableauSimplex implements LpMethod {
    private final Kernels kernels;

    /** Creates the method on a solve's kernels. */
    public TableauSimplex(Kernels kernels) {
        this.kernels = kernels;
    }

    @Override
    public LpResult solve(Problem problem, Care care, @Nullable Basis start, Run run) {
        if (WorkingSet.suits(problem)) {
            return new WorkingSet(problem, this::solveWhole, kernels.scans(), run).solve(care, start);
        }
        return solveWhole(problem, care, start, run);
    }

    private LpResult solveWhole(Problem problem, Care care, @Nullable Basis start, Run run) {
        if (Double.BYTES * (double) problem.rows() * problem.columns() > kernels.largestAllocation()) {
            throw new PivotryException("a tableau of " + problem.rows() + " x " + problem.columns()
                    + " is more than backend " + kernels.backend().label() + " can hold; use the method dual");
        }
        ScaledLp lp = new ScaledLp(problem, care.scales(run.options()), kernels.scans(), run);
        Dictionary dictionary = new Dictionary(lp, start, kernels);
        Phases phases = new Phases(dictionary, care, kernels, run);
        try {
            return phases.solve();
        } catch (Stopped stop) {
            return phases.unfinished(stop.status());
        } finally {
            dictionary.tableau.release();
        }
    }
}
