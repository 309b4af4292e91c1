package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.largest.LargestProblem;
import dev.pivotry.largest.LargestSolution;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The variables, each group's term and level, and the duals or the ray. */
record LargestReport(LargestProblem problem, LargestSolution solution) implements Addendum {
    @Nullable
    Map<String, Double> variables() {
        return solution.hasValues() ? Addendum.named(problem.base()::columnName, solution.values()) : null;
    }

    @Override
    public boolean writesDuals() {
        return solution.hasDuals();
    }

    private boolean isInfeasible() {
        return solution.status() == Status.INFEASIBLE;
    }

    private IntFunction<String> rayNames() {
        return isInfeasible() ? problem.base()::rowName : problem.base()::columnName;
    }

    @Override
    public void json(JsonGenerator json) throws IOException {
        if (solution.hasDuals()) JsonReport.vector(json, "duals", problem.base()::rowName, solution.duals());
        if (solution.ray().isPresent()) {
            JsonReport.vector(json, "ray", rayNames(), solution.ray().get());
        }
        if (!solution.hasValues()) return;
        json.writeArrayFieldStart("groups");
        for (int group = 0; group < problem.groups(); group++) {
            json.writeStartObject();
            Json.number(json, "term", solution.term(group));
            Json.number(json, "level", solution.level(group));
            if (solution.hasDuals()) {
                double[] shares = solution.shares(group);
                json.writeFieldName("shares");
                json.writeArray(shares, 0, shares.length);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    @Override
    public void text(Writer out) throws IOException {
        if (solution.hasValues()) {
            Table groups = new Table("lrr").add("group", "term", "level");
            for (int group = 0; group < problem.groups(); group++) {
                groups.add(
                        Integer.toString(group + 1),
                        Listing.number(solution.term(group)),
                        Listing.number(solution.level(group)));
            }
            groups.print(out);
            list(out, "variable", "value", problem.base()::columnName, solution.values());
        }
        if (solution.hasDuals()) list(out, "constraint", "dual", problem.base()::rowName, solution.duals());
        if (solution.ray().isPresent()) {
            list(
                    out,
                    isInfeasible() ? "constraint" : "variable",
                    "ray",
                    rayNames(),
                    solution.ray().get());
        }
    }

    private static void list(Writer out, String noun, String what, IntFunction<String> names, double[] values)
            throws IOException {
        Listing.print(
                out,
                new Table("lr")
                        .add(noun, what)
                        .charting(1, what.equals("ray") ? "The ray" : "The " + what + " of each " + noun),
                values.length,
                k -> new String[] {names.apply(k), Listing.number(values[k])},
                k -> values[k] != 0);
    }
}
