package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.compare;
import static dev.pivotry.explain.Fractions.floor;
import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;

import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** The course of an integer program's explanation: its relaxation, the cuts, the tree and the optima. */
final class IntegerLesson {
    private final StandardForm form;
    private final Rules.Ties ties;
    private final Transcript transcript;
    private final Conclusions conclusions;
    private final Integrality integrality;
    private final int n;

    IntegerLesson(Problem problem, Rules.Ties ties, Transcript transcript) {
        this.ties = ties;
        this.transcript = transcript;
        n = problem.columns();
        form = new StandardForm(problem, transcript);
        integrality = new Integrality(form);
        conclusions = new Conclusions(form, transcript);
    }

    void teach() {
        form.describe(transcript);
        integrality.describe(transcript);
        if (conclusions.crossedBounds()) return;
        Transcript unseen = new Transcript(transcript.run());
        Optional<BigFraction[]> inconsistency = new Redundancy(form, unseen).resolve();
        if (inconsistency.isPresent()) {
            conclusions.infeasible(
                    "The equations contradict each other.", row -> inconsistency.get()[row]);
            return;
        }
        Table table = new Opening(form, false).table(unseen);
        Walk walk = new Walk(table, ties, unseen);
        walk.aimAt(table.infeasibility(form.unused("r")));
        walk.primal(true);
        if (!table.artificialsAreZero()) {
            conclusions.infeasible(
                    "Even the relaxation is infeasible.", row -> table.dual(row).plain());
            return;
        }
        if (!integrality.isBounded()) {
            Optional<String> proof = new Divisibility(form, integrality, transcript).proof();
            proof.ifPresent(this::infeasible);
            if (proof.isPresent()) return;
        }
        walk.removeArtificials();
        table.dropArtificials();
        walk.aimAt(form.goal());
        Optional<Move> endless = walk.primal(false);
        transcript.heading("The relaxation");
        if (endless.isPresent()) seekAnySolution(table, endless.get());
        else optimise(new Relaxation(table, n, transcript));
    }

    private void optimise(Relaxation root) {
        transcript.add(Snapshot.of(root.table(), "The last tableau of the simplex method", null));
        boolean allowed = integrality.branches(root).isEmpty();
        transcript.note(
                "No solution can beat the relaxation's optimum, which is",
                "  " + form.objectiveName() + " = " + show(root.objective()) + " at "
                        + Fractions.assignments(root.point()),
                allowed ? "The model allows this point, so it needs no cut and no branch." : "");
        boolean cut = !integrality.fractional(root).isEmpty();
        Optional<Relaxation> tightened = cut ? new GomoryCuts(form, integrality, root).teach() : Optional.of(root);
        transcript.heading("Branch and bound");
        if (cut) transcript.note("The tree starts again from the relaxation, without the cuts.");
        BranchAndBound tree = new BranchAndBound(integrality, root);
        if (tree.grow(mostNodes())) {
            tree.best().ifPresentOrElse(best -> optimum("", best, root), this::emptyTree);
        } else if (tightened.isEmpty()) {
            infeasible("The tree is cut short at " + limit() + ", but the cuts have left no point.");
        } else if (integrality.branches(tightened.get()).isEmpty()) {
            optimum("The tree is cut short at " + limit() + ", but the cuts have settled it. ", tightened.get(), root);
        } else {
            transcript.note(
                    tree.best()
                            .map(best -> "The best solution so far has " + form.objectiveName() + " = "
                                    + show(best.objective()) + ", at " + Fractions.assignments(best.point()) + ".")
                            .orElse("There is no solution so far."),
                    "By the open nodes, none can beat " + show(tree.bound()) + ".");
            stop();
        }
    }

    private long mostNodes() {
        return Math.min(BranchAndBound.MOST_NODES, transcript.run().options().nodeLimit());
    }

    private String limit() {
        return "its limit of " + Prose.count(mostNodes(), "node", "nodes");
    }

    private void stop() {
        transcript.stop(Status.NODE_LIMIT, "the tree has reached " + limit());
    }

    private void optimum(String why, Relaxation best, Relaxation root) {
        String text = Prose.lines(
                why + "The optimum is",
                "  " + form.objectiveName() + " = " + show(best.objective()) + " at "
                        + Fractions.assignments(best.point()));
        transcript.heading("Result: optimal");
        transcript.conclude(Status.OPTIMAL, new Step.IntegerOptimum(best.objective(), best.point(), text));
        transcript.add(new IntegerOptima(integrality, best).list(root));
    }

    private void emptyTree() {
        infeasible("A solution would lie in a leaf of the tree, and every leaf is infeasible.");
    }

    private void infeasible(String proof) {
        transcript.heading("Result: infeasible");
        transcript.conclude(Status.INFEASIBLE, new Step.Note(proof));
    }

    /** With rational data, a model whose relaxation is unbounded is itself unbounded if it has any solution. */
    private void seekAnySolution(Table table, Move endless) {
        BigFraction[] ray = stride(Arrays.copyOf(table.edge(endless.col(), endless.direction()), n));
        transcript.note("The relaxation is unbounded: its objective improves for ever in the direction "
                + Fractions.assignments(Fractions.named(n, form::name, col -> ray[col]))
                + ". So the model is unbounded too if it has any solution. The tree looks for one, with the objective"
                + " set to 0.");
        table.aimAt(new Table.Goal(form.objectiveName(), form.maximises(), BigFraction.ZERO, col -> Amount.ZERO));
        transcript.heading("Branch and bound");
        BranchAndBound tree = new BranchAndBound(integrality, new Relaxation(table, n, transcript));
        if (tree.grow(mostNodes())) tree.best().ifPresentOrElse(start -> unbounded(start, ray), this::emptyTree);
        else stop();
    }

    /** Scales a direction so that one step keeps integers whole, and takes a semi-variable from 0 into its range. */
    private BigFraction[] stride(BigFraction[] direction) {
        BigFraction measure = Fractions.commonMeasure(IntStream.range(0, n)
                .filter(integrality::isInteger)
                .mapToObj(col -> direction[col])
                .toList());
        BigFraction unit = isZero(measure) ? BigFraction.ONE : measure.reciprocal();
        BigFraction times = BigFraction.ONE;
        for (int col = 0; col < n; col++) {
            if (isZero(direction[col])) continue;
            BigFraction steps = integrality.gap(col).divide(direction[col].abs().multiply(unit));
            if (compare(steps, times) > 0) times = floor(steps.negate()).negate();
        }
        BigFraction scale = unit.multiply(times);
        return Arrays.stream(direction).map(scale::multiply).toArray(BigFraction[]::new);
    }

    private void unbounded(Relaxation start, BigFraction[] ray) {
        String t = form.unused("t");
        List<String> lines = new ArrayList<>(List.of("For every whole " + t + " >= 0 this point is a solution:"));
        BigFraction objective = form.constant();
        BigFraction slope = BigFraction.ZERO;
        for (int col = 0; col < n; col++) {
            lines.add(Conclusions.line(form.name(col), start.value(col), ray[col], t));
            objective = objective.add(form.cost(col).multiply(start.value(col)));
            slope = slope.add(form.cost(col).multiply(ray[col]));
        }
        lines.add("and the objective " + Wording.rises(slope.signum()) + " without end:");
        lines.add(Conclusions.line(form.objectiveName(), objective, slope, t));
        transcript.heading("Result: unbounded");
        transcript.conclude(
                Status.UNBOUNDED,
                new Step.Unbounded(
                        start.point(),
                        Fractions.named(n, form::name, col -> ray[col]),
                        Prose.lines(lines.toArray(String[]::new))));
    }
}
