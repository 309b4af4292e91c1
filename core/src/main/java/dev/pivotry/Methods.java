package dev.pivotry;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.lp.LpMethod;
import dev.pivotry.lp.barrier.Barrier;
import dev.pivotry.lp.multiplex.Multiplex;
import dev.pivotry.lp.simplex.RevisedSimplex;
import dev.pivotry.lp.tableau.TableauSimplex;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Method;
import dev.pivotry.model.Problem;
import dev.pivotry.qp.Beale;
import java.util.function.Consumer;

/** What stands behind each {@link Method}: the work that it gives a backend, and its implementation. */
final class Methods {
    private Methods() {}

    /** Returns what the chooser needs to know of a method's work on a problem. */
    static Work work(Method method, Problem problem, Backend asked) {
        if (method == Method.BEALE) {
            // Each variable may add a free one, and with it a row to Beale's tableau.
            long free = problem.hessian().isPresent() ? problem.columns() : 0;
            return new Work(Work.Kind.TABLEAU, problem.rows() + free, problem.columns());
        }
        Work.Kind kind = method == Method.TABLEAU ? Work.Kind.TABLEAU : Work.Kind.SPARSE;
        if (method == Method.BARRIER && Barrier.isDense(problem)) kind = Work.Kind.ELIMINATION;
        // These can factor on a device, but so little of their work would that the chooser weighs none.
        boolean factors = method == Method.MULTIPLEX || method == Method.BARRIER;
        if (factors && asked == Backend.OPENCL) kind = Work.Kind.ELIMINATION;
        return new Work(kind, problem.rows(), problem.columns());
    }

    /**
     * Returns a method on a backend's kernels.
     *
     * @param mostFree how far Beale's method may grow
     * @param rescue takes the basis that had been reached when a device failed
     */
    static LpMethod implementation(Method method, Kernels kernels, int mostFree, Consumer<Basis> rescue) {
        return switch (method) {
            case AUTO, DUAL, BRANCH_AND_CUT -> RevisedSimplex.dual(kernels);
            case PRIMAL -> RevisedSimplex.primal(kernels);
            case MULTIPLEX -> new Multiplex(kernels);
            case BEALE -> new Beale(kernels, mostFree);
            case TABLEAU -> new TableauSimplex(kernels, rescue);
            case BARRIER -> new Barrier(kernels);
        };
    }
}
