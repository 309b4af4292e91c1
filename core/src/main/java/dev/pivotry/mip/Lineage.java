package dev.pivotry.mip;

import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.domain.Domain;
import java.util.ArrayList;
import java.util.List;

/** The line of nodes from the root that the domain stands at. A move to another node keeps what the two share. */
final class Lineage {
    private final Domain domain;

    /** The node at each depth from 1, and the domain's mark before it. */
    private final List<Node> nodes = new ArrayList<>();

    private final IntList marks = new IntList();
    private final List<Node> pending = new ArrayList<>();

    Lineage(Domain domain) {
        this.domain = domain;
    }

    /** Moves the domain to a node. Returns how many bounds its own branch moved, or -1 if it has no point. */
    int enter(Node node) {
        pending.clear();
        Node shared = node;
        while (shared.parent != null && (shared.depth > nodes.size() || nodes.get(shared.depth - 1) != shared)) {
            pending.add(shared);
            shared = shared.parent;
        }
        climbTo(shared.depth);
        int mark = domain.mark();
        for (int k = pending.size() - 1; k >= 0; k--) {
            mark = domain.mark();
            if (!pending.get(k).narrow(domain)) {
                domain.undo(mark);
                return -1;
            }
            marks.add(mark);
            nodes.add(pending.get(k));
        }
        return domain.mark() - mark;
    }

    void climbTo(int depth) {
        if (depth >= nodes.size()) return;
        domain.undo(marks.get(depth));
        marks.truncate(depth);
        nodes.subList(depth, nodes.size()).clear();
    }
}
