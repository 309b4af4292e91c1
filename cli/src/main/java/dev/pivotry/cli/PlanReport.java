package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.model.written.Counts;
import dev.pivotry.stochastic.Plan;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first stage of a stochastic program, with its confidence intervals and its worth. */
record PlanReport(List<String> names, double scenarios, Plan plan) implements Addendum {
    @Nullable
    Map<String, Double> variables() {
        if (!plan.hasValues()) return null;
        return Addendum.named(
                names::get, names.stream().mapToDouble(plan::value).toArray());
    }

    @Override
    public void json(JsonGenerator json) throws IOException {
        if (scenarios < 1e15) json.writeNumberField("scenarios", (long) scenarios);
        else Json.number(json, "scenarios", scenarios);
        Plan.Estimate estimate = plan.estimate().orElse(null);
        if (estimate != null) {
            json.writeArrayFieldStart("confidence_interval");
            json.writeNumber(estimate.lower());
            json.writeNumber(estimate.upper());
            json.writeEndArray();
            json.writeObjectFieldStart("sampling");
            json.writeNumberField("samples", estimate.samples());
            json.writeNumberField("replications", estimate.replications());
            figure(json, "sample_optimum", estimate.sampleOptimum());
            figure(json, "plan_objective", estimate.planObjective());
            json.writeEndObject();
        }
        Plan.Worth worth = plan.worth().orElse(null);
        if (worth == null) return;
        json.writeObjectFieldStart("worth");
        figure(json, "vss", worth.stochasticSolution());
        figure(json, "evpi", worth.perfectInformation());
        Json.number(json, "mean_value_objective", worth.meanValueObjective());
        figure(json, "mean_value_plan", worth.meanValuePlan());
        figure(json, "wait_and_see", worth.waitAndSee());
        json.writeEndObject();
    }

    private static void figure(JsonGenerator json, String key, Plan.Figure figure) throws IOException {
        Json.number(json, key, figure.value());
        Json.number(json, key + "_half_width", figure.halfWidth());
    }

    @Override
    public void text(Writer out) throws IOException {
        if (!plan.hasValues()) return;
        Table head = new Table("ll")
                .add("plan", Counts.of(names.size(), "variable") + ", fixed before the outcome is known");
        plan.estimate()
                .ifPresent(estimate -> head.add(
                                "95% interval",
                                Listing.number(estimate.lower()) + " to " + Listing.number(estimate.upper()))
                        .add("optimum of samples", text(estimate.sampleOptimum()))
                        .add("plan on fresh samples", text(estimate.planObjective()))
                        .add("samples", estimate.replications() + " of " + estimate.samples() + " scenarios"));
        head.print(out);
        double[] values = plan.values();
        Listing.print(
                out,
                new Table("lr").add("first stage", "value"),
                values.length,
                k -> new String[] {names.get(k), Listing.number(values[k])},
                k -> values[k] != 0);
        Plan.Worth worth = plan.worth().orElse(null);
        if (worth == null) return;
        out.write('\n');
        new Table("ll")
                .add("optimum at the mean values", text(new Plan.Figure(worth.meanValueObjective(), 0)))
                .add("that plan's expected objective", text(worth.meanValuePlan()))
                .add("value of the stochastic solution", text(worth.stochasticSolution()))
                .add("objective with perfect information", text(worth.waitAndSee()))
                .add("value of perfect information", text(worth.perfectInformation()))
                .print(out);
    }

    private static String text(Plan.Figure figure) {
        if (Double.isNaN(figure.value())) return "none";
        String spread = figure.halfWidth() > 0 ? String.format(Locale.ROOT, " +- %.3g", figure.halfWidth()) : "";
        return Listing.number(figure.value()) + spread;
    }
}
