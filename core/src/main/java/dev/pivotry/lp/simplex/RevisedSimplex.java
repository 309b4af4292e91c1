package dev.pivotry.lp.simplex;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpMethod;
import dev.pivotry.lp.LpResult;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Problem;
import dev.pivotry.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * The sparse revised simplex method. Dual and primal each solve any problem alone; each calls on the other only to
 * clean up after its perturbations and shifts are taken back.
 */
public final class RevisedSimplex implements LpMethod {
    private final boolean dual;
    private final Kernels kernels;

    private RevisedSimplex(boolean dual, Kernels kernels) {
        this.kernels = kernels;
        this.dual = dual;
    }

    /** Returns the dual simplex method. */
    public static RevisedSimplex dual(Kernels kernels) {
        return new RevisedSimplex(true, kernels);
    }

    /** Returns the primal simplex method. */
    public static RevisedSimplex primal(Kernels kernels) {
        return new RevisedSimplex(false, kernels);
    }

    @Override
    public LpResult solve(Problem problem, Care care, @Nullable Basis start, Run run) {
        ScaledLp lp = new ScaledLp(problem, care.scales(run.options()), run);
        return new Engine(lp, care, dual, kernels.scans(), run).solve(start);
    }
}
