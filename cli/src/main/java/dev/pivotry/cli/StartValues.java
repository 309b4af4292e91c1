package dev.pivotry.cli;

import dev.pivotry.cli.solution.SolutionFiles;
import dev.pivotry.io.text.Sources;
import dev.pivotry.model.Listener;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.nonlinear.NonlinearModel;
import dev.pivotry.nonlinear.NonlinearVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The value of {@code --start} for a nonlinear model: a list such as {@code x=1,y=2}, or a solution file. */
final class StartValues {
    private StartValues() {}

    static void apply(String text, NonlinearModel model, Listener warnings) {
        try {
            of(text, model.variables().stream().map(NonlinearVariable::name).toList(), warnings)
                    .forEach((name, value) -> model.variable(name).startAt(value));
        } catch (IllegalArgumentException e) {
            throw new PivotryException("--start: " + e.getMessage(), e);
        }
    }

    private static Map<String, Double> of(String text, List<String> names, Listener warnings) {
        if (text.contains("=") && !Files.exists(Path.of(text))) {
            try {
                return Assignments.parse(text);
            } catch (IllegalArgumentException e) {
                throw new PivotryException(String.valueOf(e.getMessage()), e);
            }
        }
        Problem columns = Problem.builder(
                        SparseMatrix.ofTriplets(0, names.size(), new int[0], new int[0], new double[0]))
                .columnNames(names.toArray(String[]::new))
                .build();
        double[] point = Sources.read(Path.of(text), in -> SolutionFiles.point(columns, in, text, warnings));
        return Addendum.named(names::get, point);
    }
}
