package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.isZero;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Settles whether the optimum is unique (Campbell, section 2.15). The optimal points are the feasible ones at which
 * every variable with an entry in the objective row stays where it is. So there is a second one just if another
 * nonbasic variable can move under that condition, which at a degenerate vertex may take several pivots to find out.
 */
final class OtherOptima {
    private final StandardForm form;
    private final Table table;
    private final Transcript transcript;

    OtherOptima(StandardForm form, Table table, Transcript transcript) {
        this.form = form;
        this.table = table;
        this.transcript = transcript;
    }

    void seek(Walk walk) {
        List<Integer> idle = IntStream.range(0, table.columns())
                .filter(col -> !table.isBasic(col)
                        && !table.unknown(col).isFixed()
                        && table.price(col).signum() == 0)
                .boxed()
                .toList();
        String z = form.objectiveName();
        if (idle.isEmpty()) {
            transcript.note(
                    "The optimal point is unique: no nonbasic variable can move without making " + z + " worse.");
            return;
        }
        String zero = "The " + z + " row has 0 under the nonbasic "
                + Prose.list(idle.stream().map(table::name).toList());
        List<Move> path = shortestPath(idle);
        if (path.isEmpty()) {
            transcript.note(zero + ", which often means other optima. But here basic variables that are already on a"
                    + " bound block every move that keeps " + z + ", so the optimal point is unique.");
            return;
        }
        transcript.heading("Other optima");
        transcript.note(zero + ", so there is a move that costs nothing.");
        for (Move move : path) walk.takePrimal(move, Step.Reason.OTHER_OPTIMUM);
        Move last = path.get(path.size() - 1);
        if (last.isEndless()) {
            endless(last);
            return;
        }
        walk.print(null);
        Map<String, BigFraction> values = Fractions.named(form.problem().columns(), form::name, table::value);
        transcript.add(new Step.OtherOptimum(
                values,
                false,
                Prose.lines(
                        "This point is optimal too, and so is every point between the two:",
                        "  " + z + " = " + table.objective() + " at " + Fractions.assignments(values))));
    }

    private void endless(Move move) {
        BigFraction[] edge = table.edge(move.col(), move.direction());
        int n = form.problem().columns();
        String t = form.unused("t");
        List<String> lines = new ArrayList<>(List.of("For every " + t + " >= 0 this point is optimal too:"));
        for (int col = 0; col < n; col++) lines.add(Conclusions.line(form.name(col), table.value(col), edge[col], t));
        transcript.add(new Step.OtherOptimum(
                Fractions.named(n, form::name, col -> table.value(col).add(edge[col])),
                true,
                Prose.lines(lines.toArray(String[]::new))));
    }

    /** Returns the fewest moves that any one push needs to leave the point, or none. */
    private List<Move> shortestPath(List<Integer> idle) {
        List<Move> best = List.of();
        for (int col : idle) {
            for (int direction : new int[] {1, -1}) {
                if (best.size() == 1 || !table.canMove(col, direction)) continue;
                List<Move> path = push(col, direction);
                if (!path.isEmpty() && (best.isEmpty() || path.size() < best.size())) best = path;
            }
        }
        return best;
    }

    /** Pushes a variable in a direction over the optimal points, by Bland's rule, until the point first moves. */
    private List<Move> push(int target, int direction) {
        Table trial = table.copy();
        for (int col = 0; col < table.columns(); col++) {
            if (table.price(col).signum() != 0) trial.fix(col);
        }
        Amount one = Amount.of(BigFraction.ONE);
        trial.aimAt(new Table.Goal("", direction > 0, BigFraction.ZERO, col -> col == target ? one : Amount.ZERO));
        List<Move> path = new ArrayList<>();
        for (int col = target; col != Choices.NONE; col = Choices.entering(trial, true)) {
            Move move = Choices.ratioTest(trial, col, trial.improving(col), Rules.Ties.FIRST, true);
            path.add(move);
            if (!isZero(move.length())) return path;
            trial.apply(move, transcript);
        }
        return List.of();
    }
}
