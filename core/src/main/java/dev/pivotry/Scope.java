package dev.pivotry;

import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.VariableType;
import java.util.Locale;
import java.util.stream.IntStream;

/** Refuses, by name, the parts of a model that no method handles. */
final class Scope {
    private Scope() {}

    static void require(Problem problem) {
        if (problem.hessian().isPresent()) {
            throw new PivotryException("the objective is quadratic, and this release solves linear programs only");
        }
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
