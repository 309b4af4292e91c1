package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.show;

import dev.pivotry.model.Method;
import dev.pivotry.model.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The course of an explanation by the simplex method, in the layout of Campbell, chapter 2. */
final class SimplexLesson {
    private final StandardForm form;
    private final Method method;
    private final Rules rules;
    private final Transcript transcript;
    private final Conclusions conclusions;

    SimplexLesson(Problem problem, Method method, Rules rules, Transcript transcript) {
        this.method = method;
        this.rules = rules;
        this.transcript = transcript;
        form = new StandardForm(problem, transcript);
        conclusions = new Conclusions(form, transcript);
    }

    void teach() {
        if (!List.of(Method.AUTO, Method.PRIMAL, Method.DUAL, Method.TABLEAU).contains(method)) {
            transcript.note("Method " + method.label() + " has no tableaux to show. These are the steps of the primal"
                    + " simplex method on the same model.");
        }
        if (conclusions.crossedBounds()) return;
        form.describe(transcript);
        Optional<BigFraction[]> inconsistency = new Redundancy(form, transcript).resolve();
        if (inconsistency.isPresent()) {
            conclusions.infeasible(
                    "The equations contradict each other.", row -> inconsistency.get()[row]);
            return;
        }
        Table table = new Opening(form, method == Method.DUAL).table(transcript);
        Walk walk = new Walk(table, rules.ties(), transcript);
        if (method == Method.DUAL) {
            byDual(table, walk);
        } else if (table.artificials().isEmpty()) {
            transcript.heading("The simplex method");
            legend(false, form.maximises());
            finish(table, walk);
        } else if (rules.start() == Rules.Start.BIG_M) {
            byBigM(table, walk);
        } else {
            byTwoPhases(table, walk);
        }
        new Enumeration(form, transcript).list();
    }

    private void legend(boolean dual, boolean maximise) {
        transcript.note(
                "How to read a tableau:",
                "  Each row is an equation, with the value of its basic variable. The others are 0 unless listed.",
                "  The last row is the objective with every variable moved to the left side, so a "
                        + (maximise
                                ? "negative entry marks a variable that raises it."
                                : "positive entry marks a variable that lowers it."),
                dual
                        ? "  A ratio is the size of a column's entry in the last row over its entry in the leaving row."
                        : "  A ratio is how far the entering variable can go before that row's variable meets a bound.",
                "  The pivot is in [brackets]. Its row, divided by it, is P, and multiples of P clear its column.");
    }

    /** Optimises the model's own objective from a feasible basis. */
    private void finish(Table table, Walk walk) {
        walk.aimAt(form.goal());
        Optional<Move> endless = walk.primal(false);
        if (endless.isPresent()) conclusions.unbounded(table, endless.get());
        else optimum(table, walk, Wording.optimal(table));
    }

    private void optimum(Table table, Walk walk, String why) {
        walk.print(null);
        conclusions.optimum(table, why);
        new OtherOptima(form, table, transcript).seek(walk);
    }

    private void byTwoPhases(Table table, Walk walk) {
        String r = form.unused("r");
        transcript.heading("Phase 1: find a feasible point");
        transcript.note("The point is feasible only when every artificial variable is 0, so first minimise " + r + " = "
                + String.join(" + ", table.artificials().keySet()) + ". Their rows are added to the " + r
                + " row, so that it is 0 under the basis. An artificial variable that leaves never returns.");
        legend(false, false);
        walk.aimAt(table.infeasibility(r));
        walk.primal(true);
        if (!table.artificialsAreZero()) {
            walk.print(null);
            conclusions.infeasible(
                    Wording.optimal(table) + " Its least value is " + table.objective() + ", not 0.",
                    row -> table.dual(row).plain());
            return;
        }
        walk.removeArtificials();
        walk.print(null);
        transcript.heading("Phase 2: optimise");
        transcript.note(
                "With " + r + " = 0 the point is feasible. The artificial columns are dropped, and " + restored());
        table.dropArtificials();
        finish(table, walk);
    }

    private String restored() {
        return "the last row becomes that of " + form.objectiveName() + " = " + form.objective()
                + ", with the basic variables substituted out by their rows.";
    }

    private void byBigM(Table table, Walk walk) {
        int sign = form.maximises() ? -1 : 1;
        Amount penalty = new Amount(BigFraction.ZERO, BigFraction.of(sign));
        String z = form.objectiveName();
        String sum = String.join(" + ", table.artificials().keySet());
        transcript.heading("The Big-M method");
        transcript.note(
                "The point is feasible only when every artificial variable is 0, so each is charged M, a number larger"
                        + " than any other:",
                "  " + z + " = " + form.objective() + (sign < 0 ? " - M " : " + M ")
                        + (table.artificials().size() == 1 ? sum : "(" + sum + ")"),
                "Their rows are added " + penalty + " times to the " + z + " row, so that it is 0 under the basis."
                        + " Entries are compared by their multiples of M first. An artificial variable that leaves"
                        + " never returns.");
        legend(false, form.maximises());
        walk.aimAt(new Table.Goal(
                z,
                form.maximises(),
                form.constant(),
                col -> table.isArtificial(col) ? penalty : Amount.of(form.cost(col))));
        Optional<Move> endless = walk.primal(false);
        if (!table.artificialsAreZero()) {
            if (endless.isEmpty()) walk.print(null);
            conclusions.infeasible(
                    "No move improves the multiple of M, yet the artificial variables are not all 0: "
                            + Fractions.assignments(table.artificials()) + ".",
                    row -> table.dual(row).timesM().multiply(sign));
        } else if (endless.isPresent()) {
            conclusions.unbounded(table, endless.get());
        } else if (IntStream.range(0, table.rows()).noneMatch(row -> table.isArtificial(table.basic(row)))) {
            optimum(table, walk, Wording.optimal(table) + " Every artificial variable is 0.");
        } else {
            transcript.note(
                    "The point is optimal, but the dual values depend on M while an artificial variable is basic.");
            walk.removeArtificials();
            transcript.note("The artificial columns are dropped.");
            table.dropArtificials();
            finish(table, walk);
        }
    }

    private void byDual(Table table, Walk walk) {
        transcript.heading("The dual simplex method");
        transcript.note(
                "This method keeps the last row optimal, and pivots until every variable is within its bounds.");
        walk.aimAt(form.goal());
        if (Choices.leaving(table, rules.ties(), false) == Choices.NONE
                && !spoilers(table).isEmpty()) {
            transcript.note(
                    "Here it is the other way round: the first point is feasible and the last row is not optimal."
                            + " That leaves the dual method nothing to mend, and the primal method takes over.");
            legend(false, form.maximises());
            finish(table, walk);
            return;
        }
        legend(true, form.maximises());
        flipToBetterBounds(table);
        List<Integer> spoilers = spoilers(table);
        if (!spoilers.isEmpty()) {
            Table real = table.copy();
            String name = form.unused("w");
            walk.print(null);
            transcript.note("The method cannot start here, because "
                    + Prose.list(spoilers.stream().map(table::name).toList()) + " would improve " + form.objectiveName()
                    + ". So it works on a stand-in, " + name + ", which has 0 in "
                    + (spoilers.size() == 1 ? "that column" : "those columns")
                    + " and is optimal. That finds a feasible point, from which the primal method can finish.");
            walk.aimAt(new Table.Goal(
                    name,
                    form.maximises(),
                    form.constant(),
                    col -> Amount.of(form.cost(col)).plus(spoilers.contains(col) ? real.price(col) : Amount.ZERO)));
        }
        int stuck = walk.dual();
        if (stuck != Choices.NONE) {
            int sign = -table.shortfall(stuck).signum();
            conclusions.infeasible(
                    "The row of " + table.name(table.basic(stuck)) + " cannot be met.",
                    row -> table.weight(stuck, row).multiply(sign));
        } else if (spoilers.isEmpty()) {
            optimum(table, walk, "Every basic variable is within its bounds, and the last row is still optimal.");
        } else {
            walk.print(null);
            transcript.heading("Back to the objective, by the primal method");
            transcript.note("Every basic variable is within its bounds, so " + restored());
            finish(table, walk);
        }
    }

    /** Returns the variables that would improve the objective, and have no bound to stop at. */
    private static List<Integer> spoilers(Table table) {
        return IntStream.range(0, table.columns())
                .filter(col -> table.improving(col) != 0 && table.unknown(col).bound(table.improving(col)) == null)
                .boxed()
                .toList();
    }

    private void flipToBetterBounds(Table table) {
        for (int col = 0; col < table.columns(); col++) {
            int direction = table.improving(col);
            BigFraction bound = table.unknown(col).bound(direction);
            if (direction == 0 || bound == null) continue;
            BigFraction room = bound.subtract(table.value(col)).abs();
            table.apply(new Move(col, direction, Move.FLIP, room, false, Map.of()), transcript);
            transcript.note(table.name(col) + " starts at its upper bound, " + show(bound)
                    + ", where it can improve the objective no further.");
        }
    }
}
