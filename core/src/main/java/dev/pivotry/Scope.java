package dev.pivotry;

import dev.pivotry.model.Method;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.VariableType;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refuses, by name, the parts of a model that the method does not handle. */
final class Scope {
    /** The methods that take a convex quadratic objective. */
    static final List<Method> QUADRATIC = List.of();

    private Scope() {}

    static void require(Problem problem, Method method) {
        requireContinuous(problem);
        if (problem.hessian().isEmpty() || QUADRATIC.contains(method)) return;
        if (method == Method.AUTO && !QUADRATIC.isEmpty()) return;
        String able = QUADRATIC.stream().map(m -> m.label() + ", ").collect(Collectors.joining());
        throw new PivotryException("the objective is quadratic, and method " + method.label()
                + " solves linear programs only; use one of " + able + "auto");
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
