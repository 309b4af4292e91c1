package dev.pivotry;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.model.Method;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.VariableType;
import dev.pivotry.qp.Convexity;
import dev.pivotry.run.Run;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refuses, by name, the parts of a model that the method does not handle. */
final class Scope {
    /** The methods that take a convex quadratic objective. */
    static final List<Method> QUADRATIC = List.of(Method.BEALE, Method.BARRIER);

    private Scope() {}

    static void require(Problem problem, Method method) {
        requireContinuous(problem);
        if (problem.hessian().isEmpty() || method == Method.AUTO || QUADRATIC.contains(method)) return;
        String able = QUADRATIC.stream().map(m -> m.label() + ", ").collect(Collectors.joining());
        throw new PivotryException("the objective is quadratic, and method " + method.label()
                + " solves linear programs only; use one of " + able + "auto");
    }

    /** Refuses an objective that curves the wrong way, and warns of one that does so slightly. */
    static void requireConvex(Problem problem, Kernels kernels, Run run) {
        Convexity convexity = Convexity.of(problem, kernels, run);
        if (convexity.grade() == Convexity.Grade.NOT_CONVEX) throw new PivotryException(convexity.message());
        if (convexity.grade() == Convexity.Grade.NEARLY_CONVEX) run.warn(convexity.message());
    }

    private static void requireContinuous(Problem problem) {
        int[] discrete = IntStream.range(0, problem.columns())
                .filter(col -> problem.type(col) != VariableType.CONTINUOUS)
                .toArray();
        if (discrete.length == 0) return;
        String kind = problem.type(discrete[0]).name().toLowerCase(Locale.ROOT).replace('_', '-');
        String others = discrete.length == 1 ? "" : " (" + (discrete.length - 1) + " more are not continuous)";
        throw new PivotryException("variable " + problem.columnName(discrete[0]) + " is " + kind + others
                + ", and this release has no method for integer programs;"
                + " --relax, or Options.withRelax, solves the relaxation");
    }
}
