package dev.pivotry.testing;

import dev.pivotry.Pivotry;
import dev.pivotry.model.Incumbent;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A listener that keeps each better solution that it hears of. */
public final class Incumbents implements Listener {
    /** What an {@link Incumbent} said during the call. */
    public record Heard(double objective, double bound, long nodes, String source, List<Double> values) {
        /** Returns the values as an array. */
        public double[] point() {
            return values.stream().mapToDouble(value -> value).toArray();
        }
    }

    /** The solutions, in order. */
    public final List<Heard> heard = new ArrayList<>();

    @Override
    public void improved(Incumbent solution) {
        List<Double> values = Arrays.stream(solution.values()).boxed().toList();
        heard.add(new Heard(solution.objective(), solution.bound(), solution.nodes(), solution.source(), values));
    }

    /** Returns the last solution. */
    public Heard last() {
        return heard.get(heard.size() - 1);
    }

    /** Solves a problem, and returns all that is the same just if two searches were. */
    public static List<Object> trace(Problem problem, Options options) {
        Incumbents incumbents = new Incumbents();
        Solution solution = Pivotry.solve(problem, options.withListener(incumbents));
        String values = solution.hasValues() ? Arrays.toString(solution.values()) : "";
        return List.of(
                solution.status(), solution.nodes(), solution.iterations(), solution.bound(), values, incumbents.heard);
    }
}
