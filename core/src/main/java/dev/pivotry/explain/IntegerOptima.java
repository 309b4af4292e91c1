package dev.pivotry.explain;

import dev.pivotry.explain.Integrality.Split;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Lists the optima of an integer program, by a depth-first search that prunes only what is worse than the optimum. */
final class IntegerOptima {
    private static final int MOST_OPTIMA = 100;
    private static final int MOST_RELAXATIONS = 5000;

    private record Pending(Relaxation parent, Split split) {}

    private final Integrality integrality;
    private final Relaxation optimum;
    private final Map<List<String>, Map<String, BigFraction>> found = new LinkedHashMap<>();
    private final Deque<Pending> pending = new ArrayDeque<>();

    IntegerOptima(Integrality integrality, Relaxation optimum) {
        this.integrality = integrality;
        this.optimum = optimum;
        found.put(integrality.choices(optimum), optimum.point());
    }

    Step.Optima list(Relaxation root) {
        examine(root);
        for (int solved = 0; !pending.isEmpty() && found.size() <= MOST_OPTIMA && solved < MOST_RELAXATIONS; ) {
            Pending next = pending.pop();
            if (next.parent().range(next.split()).isCrossed()) continue;
            Optional<Relaxation> child = next.parent().under(next.split());
            child.ifPresent(this::examine);
            solved++;
        }
        boolean complete = pending.isEmpty() && found.size() <= MOST_OPTIMA;
        List<Map<String, BigFraction>> points =
                found.values().stream().limit(MOST_OPTIMA).toList();
        return new Step.Optima(points, complete, text(points, complete));
    }

    private void examine(Relaxation relaxation) {
        if (optimum.order(relaxation.objective(), optimum.objective()) < 0) return;
        List<Split> splits = integrality.branches(relaxation);
        if (splits.isEmpty()) {
            found.putIfAbsent(integrality.choices(relaxation), relaxation.point());
            splits = integrality.alternatives(relaxation);
        }
        for (int k = splits.size() - 1; k >= 0; k--) pending.push(new Pending(relaxation, splits.get(k)));
    }

    private String text(List<Map<String, BigFraction>> points, boolean complete) {
        boolean pure = true;
        for (int col = 0; col < optimum.variables(); col++) pure &= integrality.isInteger(col);
        String scope = pure ? "" : " Points that differ only in how far continuous variables go count as one.";
        String search = "A second search, which keeps the nodes that tie, ";
        if (points.size() == 1) {
            return Prose.lines(search
                    + (complete ? "finds no other optimum." : "finds no other optimum before it is cut short.")
                    + scope);
        }
        List<String> lines = new ArrayList<>();
        lines.add(search
                + (complete
                        ? "finds that there are exactly " + points.size() + " optima."
                        : found.size() > MOST_OPTIMA
                                ? "finds more than " + MOST_OPTIMA + " optima; these are the first."
                                : "finds " + points.size() + " optima before it is cut short; there may be more.")
                + scope);
        lines.add("  (" + String.join(", ", optimum.point().keySet()) + ") =");
        for (Map<String, BigFraction> point : points) lines.add("  " + Fractions.point(point));
        return Prose.lines(lines.toArray(String[]::new));
    }
}
