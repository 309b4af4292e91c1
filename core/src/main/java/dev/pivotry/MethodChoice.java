package dev.pivotry;

import dev.pivotry.lp.WorkingSet;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Method;
import dev.pivotry.model.Problem;
import dev.pivotry.run.Run;
import java.util.List;

/** What {@link Method#AUTO} picks, from the model's density and shape. */
final class MethodChoice {
    /** From this share of nonzeros on, a basis's factors fill in, and a dense sweep beats sparse solves. */
    private static final double DENSE = 0.05;

    /** The share of the heap that a tableau may take. */
    private static final double HEAP_SHARE = 0.5;

    private MethodChoice() {}

    /** Returns the method that was asked for, or else the methods to try, best first. */
    static List<Method> methods(Problem problem, Run run) {
        if (run.options().method() != Method.AUTO) return List.of(run.options().method());
        if (problem.hessian().isPresent()) return Scope.QUADRATIC;
        if (run.options().backend() == Backend.OPENCL) {
            run.note("method tableau: no other runs on a device");
            return List.of(Method.TABLEAU);
        }
        double entries = (double) problem.rows() * problem.columns();
        double density = problem.matrix().nonzeros() / Math.max(1, entries);
        boolean fits = WorkingSet.suits(problem)
                || entries
                        < Math.min(
                                Integer.MAX_VALUE / 2,
                                HEAP_SHARE * Runtime.getRuntime().maxMemory() / Double.BYTES);
        String share = Math.round(1000 * density) / 10.0 + "% of the matrix is nonzero";
        if (density >= DENSE && fits) {
            run.note("method tableau: " + share);
            return List.of(Method.TABLEAU, Method.DUAL, Method.PRIMAL);
        }
        run.note("method dual: " + (density < DENSE ? "only " + share : "a tableau would not fit the heap"));
        return List.of(Method.DUAL, Method.PRIMAL);
    }
}
