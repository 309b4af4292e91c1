package dev.pivotry.cli;

import dev.pivotry.analysis.AnalysisException;
import dev.pivotry.analysis.Conflict;
import dev.pivotry.analysis.Ray;
import dev.pivotry.analysis.Sensitivity;
import dev.pivotry.model.Options;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The flags that ask what would change an answer, or why there is none. */
final class AnalysisFlags implements Extra {
    @Option(
            names = "--sensitivity",
            order = 10,
            description = "Give the range of every cost and right-hand side, and say whether the optimum is unique.")
    private boolean sensitivity;

    @Option(
            names = "--conflict",
            order = 11,
            description = "Name an irreducible set of rows and bounds that makes the model infeasible,"
                    + " or the ray that makes it unbounded.")
    private boolean conflict;

    @Override
    public List<Addendum> after(Solution solution, Options options) {
        List<Addendum> addenda = new ArrayList<>();
        if (sensitivity) {
            addenda.add(
                    orWhyNot("sensitivity", () -> new SensitivityReport(solution, Sensitivity.of(solution, options))));
        }
        if (conflict && solution.status() == Status.UNBOUNDED) {
            addenda.add(new RayReport(Ray.of(solution)));
        } else if (conflict) {
            addenda.add(orWhyNot("conflict", () -> new ConflictReport(Conflict.of(solution, options))));
        }
        return addenda;
    }

    private static Addendum orWhyNot(String key, Supplier<Addendum> analysis) {
        try {
            return analysis.get();
        } catch (AnalysisException e) {
            return new NoAnalysis(key, e.getMessage(), Exit.of(e.status()));
        }
    }
}
