package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.model.Verdict;
import dev.pivotry.nonlinear.LocalSolution;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The point and the multipliers of a nonlinear model. */
record LocalReport(LocalSolution solution) implements Addendum {
    @Nullable
    Map<String, Double> variables() {
        return solution.hasValues() ? Addendum.named(solution.variableNames()::get, solution.values()) : null;
    }

    @Override
    public boolean writesDuals() {
        return solution.hasDuals();
    }

    @Override
    public boolean writesReducedCosts() {
        return solution.hasDuals();
    }

    @Override
    public void json(JsonGenerator json) throws IOException {
        if (!solution.hasDuals()) return;
        JsonReport.vector(json, "duals", solution.constraintNames()::get, solution.duals());
        JsonReport.vector(json, "reduced_costs", solution.variableNames()::get, solution.reducedCosts());
    }

    @Override
    public void text(Writer out) throws IOException {
        if (!solution.hasValues()) return;
        Verdict check = solution.check();
        out.write(String.format(
                Locale.ROOT,
                "residuals  constraints %.1e, gradient %.1e, complementarity %.1e\n",
                check.primal(),
                check.dual(),
                check.gap()));
        boolean priced = solution.hasDuals();
        list(
                out,
                new String[] {"variable", "value", "reduced cost"},
                solution.variableNames(),
                solution.values(),
                priced ? solution.reducedCosts() : null);
        list(
                out,
                new String[] {"constraint", "activity", "dual"},
                solution.constraintNames(),
                solution.activities(),
                priced ? solution.duals() : null);
    }

    private static void list(
            Writer out, String[] headings, List<String> names, double[] values, double @Nullable [] prices)
            throws IOException {
        Listing.print(
                out,
                new Table("lrr").add(Arrays.copyOf(headings, prices == null ? 2 : 3)),
                values.length,
                k -> new String[] {
                    names.get(k), Listing.number(values[k]), prices == null ? "" : Listing.number(prices[k])
                },
                k -> values[k] != 0);
    }
}
