package dev.pivotry.explain;

import java.util.List;

/** Draws a tree with each node on a line, under its parent. */
final class TreeDrawing {
    private final List<Step.Node> nodes;
    private final List<String> remarks;
    private final Grid grid = new Grid();

    private TreeDrawing(List<Step.Node> nodes, List<String> remarks) {
        this.nodes = nodes;
        this.remarks = remarks;
    }

    /** Returns the step for some nodes, the root first, and the words for the outcome of each. */
    static Step.Tree of(List<Step.Node> nodes, List<String> remarks) {
        TreeDrawing drawing = new TreeDrawing(nodes, remarks);
        Step.Node root = nodes.get(0);
        drawing.grid.row("node").alignLeft().cell("relaxation");
        drawing.grid.bar().alignLeft().cell("outcome");
        drawing.grid
                .bar()
                .alignLeft()
                .cell("(" + String.join(", ", root.values().keySet()) + ")");
        drawing.grid.rule();
        drawing.draw(root, "1", "");
        return new Step.Tree(nodes, drawing.grid.text());
    }

    private void draw(Step.Node node, String label, String stem) {
        grid.row(label)
                .cell(node.bound().map(Fractions::withDecimal).orElse("-"))
                .cell(remarks.get(node.number() - 1))
                .cell(node.bound().isPresent() ? Fractions.point(node.values()) : "-");
        List<Step.Node> children =
                nodes.stream().filter(other -> other.parent() == node.number()).toList();
        for (int k = 0; k < children.size(); k++) {
            Step.Node child = children.get(k);
            boolean last = k == children.size() - 1;
            Step.Branch branch = child.branches().get(child.branches().size() - 1);
            draw(child, stem + (last ? "`- " : "|- ") + child.number() + ": " + branch, stem + (last ? "   " : "|  "));
        }
    }
}
