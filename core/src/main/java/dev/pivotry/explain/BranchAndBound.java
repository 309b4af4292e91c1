package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.floor;
import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;
import static dev.pivotry.explain.Fractions.withDecimal;

import dev.pivotry.explain.Integrality.Split;
import dev.pivotry.explain.Step.Node.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Grows a tree, best bound first, as in Campbell, section 3.5: both children of a node are solved at once. */
final class BranchAndBound {
    static final int MOST_NODES = 200;

    private final Integrality integrality;
    private final Relaxation root;
    private final Transcript transcript;
    private final List<Node> nodes = new ArrayList<>();

    /** The objective of every solution is the constant plus a multiple of this; zero if no such step exists. */
    private final BigFraction step;

    private @Nullable Node best;

    private static final class Node {
        final int number;
        final int parent;
        final List<Step.Branch> branches;
        final @Nullable Relaxation solved;
        Outcome outcome = Outcome.OPEN;

        /** What the drawing says of the outcome. */
        String remark = "still open";

        Node(int number, int parent, List<Step.Branch> branches, @Nullable Relaxation solved) {
            this.number = number;
            this.parent = parent;
            this.branches = branches;
            this.solved = solved;
        }

        Relaxation relaxation() {
            return Objects.requireNonNull(solved);
        }

        BigFraction bound() {
            return relaxation().objective();
        }

        void end(Outcome how, String words) {
            outcome = how;
            remark = words;
        }

        Step.Node data() {
            Optional<Relaxation> feasible = Optional.ofNullable(solved);
            Map<String, BigFraction> values = feasible.map(Relaxation::point).orElse(Map.of());
            return new Step.Node(number, parent, branches, feasible.map(Relaxation::objective), values, outcome);
        }
    }

    BranchAndBound(Integrality integrality, Relaxation root) {
        this.integrality = integrality;
        this.root = root;
        transcript = root.transcript();
        List<BigFraction> costs = IntStream.range(0, root.variables())
                .mapToObj(col -> root.table().goal().cost().apply(col).plain())
                .toList();
        boolean stepped =
                IntStream.range(0, costs.size()).allMatch(col -> isZero(costs.get(col)) || integrality.isInteger(col));
        step = stepped ? Fractions.commonMeasure(costs) : BigFraction.ZERO;
    }

    /** Grows and draws the tree, and returns whether it ended within a number of nodes. */
    boolean grow(long mostNodes) {
        transcript.note(
                "Each node is the relaxation under the branches above it. The open node with the best bound is split"
                        + " next, and a node that cannot beat a known solution is pruned.",
                isZero(step)
                        ? ""
                        : "From one solution to another the objective moves in steps of " + show(step)
                                + ", so a bound may be rounded " + rounding() + " to such a step.");
        try {
            transcript.note(visit(0, List.of(), root));
            for (Node next = bestOpen(); next != null && canBeatBest(next); next = bestOpen()) {
                if (nodes.size() + 2 > mostNodes) return false;
                split(next);
            }
            finish();
            return true;
        } finally {
            transcript.add(TreeDrawing.of(
                    nodes.stream().map(Node::data).toList(),
                    nodes.stream().map(node -> node.remark).toList()));
        }
    }

    /** Returns the best solution so far. */
    Optional<Relaxation> best() {
        return Optional.ofNullable(best).map(Node::relaxation);
    }

    /** Returns the bound of a tree that has not ended. */
    BigFraction bound() {
        return rounded(Objects.requireNonNull(bestOpen()).bound());
    }

    private Stream<Node> open() {
        return nodes.stream().filter(node -> node.outcome == Outcome.OPEN);
    }

    /** In a tie the newest node is nearest to a solution; but without bounds its line may have no end. */
    private @Nullable Node bestOpen() {
        int toBeat = integrality.isBounded() ? -1 : 0;
        return open().reduce((older, newer) -> root.order(newer.bound(), older.bound()) > toBeat ? newer : older)
                .orElse(null);
    }

    private String rounding() {
        return root.table().goal().maximise() ? "down" : "up";
    }

    private BigFraction rounded(BigFraction bound) {
        if (isZero(step)) return bound;
        BigFraction constant = root.table().goal().constant();
        BigFraction signed = root.table().goal().maximise() ? step : step.negate();
        return floor(bound.subtract(constant).divide(signed)).multiply(signed).add(constant);
    }

    private boolean canBeatBest(Node node) {
        return best == null || root.order(rounded(node.bound()), best.bound()) > 0;
    }

    private void split(Node node) {
        Relaxation relaxation = node.relaxation();
        List<Split> splits = integrality.branches(relaxation);
        List<Optional<Relaxation>> children =
                splits.stream().map(relaxation::under).toList();
        int col = splits.get(0).col();
        List<String> lines = new ArrayList<>();
        lines.add("Split node " + node.number + (open().count() > 1 ? ", which has the best bound: " : ": ")
                + integrality.fault(col, relaxation.value(col)) + ".");
        node.end(Outcome.BRANCHED, "branch on " + relaxation.table().name(col));
        for (int k = 0; k < splits.size(); k++) {
            List<Step.Branch> branches = new ArrayList<>(node.branches);
            branches.add(branch(relaxation.range(splits.get(k)), splits.get(k)));
            lines.add("  "
                    + visit(node.number, List.copyOf(branches), children.get(k).orElse(null)));
        }
        transcript.note(lines.toArray(String[]::new));
    }

    private static Step.Branch branch(Unknown range, Split split) {
        boolean rises = split.lower() != null;
        return new Step.Branch(
                range.name(),
                range.isFixed() ? "=" : rises ? ">=" : "<=",
                Objects.requireNonNull(rises ? range.lower() : range.upper()));
    }

    /** Adds a node, settles it if that is possible already, and says so. */
    private String visit(int parent, List<Step.Branch> branches, @Nullable Relaxation relaxation) {
        Node node = new Node(nodes.size() + 1, parent, branches, relaxation);
        nodes.add(node);
        String start = "Node " + node.number + ", "
                + (branches.isEmpty() ? "the root" : branches.get(branches.size() - 1)) + ": ";
        if (relaxation == null) {
            node.end(Outcome.INFEASIBLE, "infeasible");
            return start + "the relaxation is infeasible.";
        }
        String found = start + withDecimal(node.bound()) + " at " + Fractions.point(relaxation.point()) + ".";
        if (integrality.branches(relaxation).isEmpty()) {
            node.end(Outcome.INTEGER, "integer");
            if (!canBeatBest(node)) return found + " A solution, but no better than the best so far.";
            best = node;
            return found + " A solution, the best so far.";
        }
        return canBeatBest(node) ? found : found + " Pruned: " + prune(node) + ".";
    }

    /** Returns the reason. */
    private String prune(Node node) {
        BigFraction known = Objects.requireNonNull(best).bound();
        BigFraction rounded = rounded(node.bound());
        boolean byRounding = root.order(node.bound(), known) > 0;
        String reason = byRounding ? "rounds " + rounding() + " to " + show(rounded) : "cannot beat " + show(known);
        node.end(Outcome.PRUNED, "pruned: " + reason);
        return show(node.bound()) + " " + reason + (byRounding ? ", which a known solution reaches" : "");
    }

    private void finish() {
        List<String> lines = new ArrayList<>();
        for (Node node : open().toList()) lines.add("Prune node " + node.number + ": " + prune(node) + ".");
        lines.add("No node is open.");
        transcript.note(lines.toArray(String[]::new));
        if (best != null) best.end(Outcome.OPTIMAL, "integer, optimal");
    }
}
