package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.isZero;

import dev.pivotry.explain.Step.Reason;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Runs the primal and the dual simplex method on a tableau, and writes down each move. Both use the textbook's greedy
 * rule until a basis comes round again, and then Bland's rule until the objective moves.
 */
final class Walk {
    private final Table table;
    private final Rules.Ties ties;
    private final Transcript transcript;

    /** The tableaux since the objective last moved, with their numbers. */
    private final Map<List<String>, Integer> seen = new HashMap<>();

    private boolean bland;
    private int number;

    /** Whether the tableau has changed since it was last printed. */
    private boolean fresh = true;

    Walk(Table table, Rules.Ties ties, Transcript transcript) {
        this.table = table;
        this.ties = ties;
        this.transcript = transcript;
    }

    void aimAt(Table.Goal goal) {
        table.aimAt(goal);
        fresh = true;
        forget();
    }

    private void forget() {
        seen.clear();
        bland = false;
    }

    /** Makes primal moves until none improves the objective, or one is endless, which is returned. */
    Optional<Move> primal(boolean untilFeasible) {
        while (!(untilFeasible && table.artificialsAreZero())) {
            watchForCycle();
            int col = Choices.entering(table, bland);
            if (col == Choices.NONE) break;
            Move move = Choices.ratioTest(table, col, table.improving(col), ties, bland);
            takePrimal(move, bland ? Reason.BLAND : Reason.MOST_IMPROVING);
            if (move.isEndless()) return Optional.of(move);
        }
        return Optional.empty();
    }

    /** Makes a primal move; one that is endless is only described. */
    void takePrimal(Move move, Reason reason) {
        String why = Wording.entering(table, move, reason);
        String end = Wording.blocking(table, move, reason, ties);
        if (move.isEndless()) {
            print(move);
            transcript.note(why, end);
        } else {
            take(move, reason, why, end);
        }
    }

    /** Makes dual moves until the point is feasible, and returns NONE, or until a row cannot be mended, that row. */
    int dual() {
        while (true) {
            watchForCycle();
            int row = Choices.leaving(table, ties, bland);
            if (row == Choices.NONE) return row;
            Reason reason = bland ? Reason.BLAND : Reason.MOST_INFEASIBLE;
            String why = Wording.outside(table, row, reason, ties);
            Optional<Move> move = Choices.dualRatioTest(table, row);
            if (move.isEmpty()) {
                print(null);
                transcript.note(
                        why,
                        "But no variable can enter: every move that the bounds allow leaves "
                                + table.name(table.basic(row)) + " as it is or makes it worse.");
                return row;
            }
            take(move.get(), reason, why, Wording.repairing(table, move.get()));
        }
    }

    /** Pivots out the artificial variables that are basic at zero. Independent equations always offer a pivot. */
    void removeArtificials() {
        for (int row = 0; row < table.rows(); row++) {
            if (!table.isArtificial(table.basic(row))) continue;
            int col = 0;
            while (isZero(table.entry(row, col))) col++;
            take(
                    new Move(col, 1, row, BigFraction.ZERO, false, Map.of()),
                    Reason.ARTIFICIAL,
                    table.name(table.basic(row)) + " leaves: it is artificial, and still basic though it is 0.",
                    table.name(col) + " enters: it is the first variable with an entry in that row. The sign does not"
                            + " matter, since nothing moves.");
        }
    }

    /** Prints the tableau, with the move that is about to be made. */
    void print(@Nullable Move move) {
        if (fresh) number++;
        transcript.add(Snapshot.of(table, "Tableau " + number + (fresh ? "" : ", again"), move));
        fresh = false;
    }

    private void take(Move move, Reason reason, String first, String second) {
        transcript.move();
        print(move);
        Amount before = table.objective();
        String entering = table.name(move.col());
        String leaving = move.pivots() ? table.name(table.basic(move.row())) : "";
        String operations = move.pivots() ? Wording.rowOperations(table, move) : "";
        Map<String, BigFraction> ratios = new LinkedHashMap<>();
        move.ratios().forEach((k, ratio) -> ratios.put(table.name(move.dual() ? k : table.basic(k)), ratio));
        table.apply(move, transcript);
        fresh = true;
        Amount after = table.objective();
        boolean moved = after.compareTo(before) != 0;
        String text = Prose.lines(
                first,
                second,
                operations,
                Wording.effect(table, before, move) + (bland && moved ? " Bland's rule has done its work." : ""));
        if (moved) forget();
        transcript.add(
                move.pivots()
                        ? new Step.Pivot(
                                entering,
                                leaving,
                                reason,
                                Collections.unmodifiableMap(ratios),
                                move.change(),
                                after,
                                text)
                        : new Step.Flip(entering, reason, move.change(), after, text));
    }

    private void watchForCycle() {
        Integer earlier = bland ? null : seen.putIfAbsent(table.position(), number + 1);
        if (earlier == null) return;
        bland = true;
        transcript.note("This is the basis of tableau " + earlier + " again, and "
                + table.goal().name()
                + " has not moved: the method is cycling, and the same rules would go round for ever. Until it moves,"
                + " Bland's rule picks the pivots: of the variables that qualify, take the one whose column comes"
                + " first. That rule cannot cycle.");
    }
}
