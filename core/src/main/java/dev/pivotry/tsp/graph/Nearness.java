package dev.pivotry.tsp.graph;

import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the nodes near a node: by a k-d tree where there are coordinates, and else by looking at all. */
public final class Nearness {
    private static final int LEAF = 8;

    /** A search for the nearest nodes in a quadrant ends after so many looks: it may be all but empty. */
    private static final int MOST_LOOKS = 400;

    private static final int ANYWHERE = -1;

    private final Graph graph;
    private final @Nullable Points points;

    /** The nodes, so that the middle one of a range splits it along {@link #axes} at that place. */
    private final int[] order;

    private final byte[] axes;

    /** Looks at the edges of one node, and narrows its interest as it goes. */
    public interface Visitor {
        /** Returns the cost from which edges are of no interest. */
        double limit();

        /** Takes an edge that costs less than the limit, by its other end. */
        void visit(int other, double cost);
    }

    /** Builds the tree. */
    public Nearness(Graph graph, Run run) {
        this.graph = graph;
        points = graph.points();
        order = IntStream.range(0, graph.nodes).toArray();
        axes = new byte[graph.nodes];
        if (points != null) build(points, 0, graph.nodes, new SplittableRandom(1), run);
    }

    private void build(Points space, int low, int high, SplittableRandom random, Run run) {
        if (high - low <= LEAF) return;
        run.checkpoint();
        int axis = 0;
        double widest = -1;
        for (int a = 0; a < 3; a++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int k = low; k < high; k++) {
                least = Math.min(least, space.coordinate(order[k], a));
                most = Math.max(most, space.coordinate(order[k], a));
            }
            if (most - least > widest) axis = a;
            widest = Math.max(widest, most - least);
        }
        int middle = (low + high) >>> 1;
        for (int left = low, right = high - 1; left < right; ) {
            double pivot = space.coordinate(order[random.nextInt(left, right + 1)], axis);
            int up = left;
            int down = right;
            while (up <= down) {
                while (space.coordinate(order[up], axis) < pivot) up++;
                while (space.coordinate(order[down], axis) > pivot) down--;
                if (up > down) break;
                int moved = order[up];
                order[up++] = order[down];
                order[down--] = moved;
            }
            if (middle >= up) left = up;
            else right = middle <= down ? down : left;
        }
        axes[middle] = (byte) axis;
        build(space, low, middle, random, run);
        build(space, middle + 1, high, random, run);
    }

    /** Shows a visitor the edges of a node that are not fixed. */
    public void visit(int node, Visitor visitor) {
        if (points != null) {
            search(points, node, 0, graph.nodes, ANYWHERE, visitor);
            return;
        }
        // Each node starts from itself, so that ties do not all go to the same few nodes.
        for (int other = node + 1; other < graph.nodes; other++) look(node, other, visitor);
        for (int other = 0; other < node; other++) look(node, other, visitor);
    }

    private void look(int node, int other, Visitor visitor) {
        if (other == node || graph.isFixed(node, other)) return;
        double cost = graph.cost(node, other);
        if (cost < visitor.limit()) visitor.visit(other, cost);
    }

    /** Searches a range of the tree. Bit 0 of a quadrant asks for the upper side on axis 0, and bit 1 on axis 1. */
    private void search(Points space, int node, int low, int high, int quadrant, Visitor visitor) {
        if (high - low <= LEAF) {
            for (int k = low; k < high; k++) look(node, order[k], visitor);
            return;
        }
        int middle = (low + high) >>> 1;
        int axis = axes[middle];
        double gap = space.coordinate(node, axis) - space.coordinate(order[middle], axis);
        boolean above = gap > 0;
        search(space, node, above ? middle + 1 : low, above ? high : middle, quadrant, visitor);
        if (quadrant != ANYWHERE && axis < 2 && gap != 0 && above == ((quadrant >> axis & 1) == 1)) return;
        if (space.atLeast(Math.abs(gap)) >= visitor.limit()) return;
        look(node, order[middle], visitor);
        search(space, node, above ? low : middle + 1, above ? middle : high, quadrant, visitor);
    }

    /**
     * Returns a node's neighbours by rising cost: the nearest few, and where there are coordinates the nearest in each
     * quadrant, which tie clusters together. Without coordinates, two more of the nearest take their place.
     */
    public int[] neighbours(int node, int nearest) {
        Closest all = new Closest(node, points == null ? nearest + 2 : nearest, ANYWHERE);
        visit(node, all);
        if (points == null) return Arrays.copyOf(all.found, all.size);
        Closest union = new Closest(node, nearest + 4, ANYWHERE);
        for (int k = 0; k < all.size; k++) union.visit(all.found[k], all.costs[k]);
        int covered = 0;
        for (int k = 0; k < all.size; k++) covered |= 1 << quadrant(points, node, all.found[k]);
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            if ((covered >> quadrant & 1) == 1) continue;
            Closest one = new Closest(node, 1, quadrant);
            search(points, node, 0, graph.nodes, quadrant, one);
            if (one.size > 0) union.visit(one.found[0], one.costs[0]);
        }
        return Arrays.copyOf(union.found, union.size);
    }

    /** Returns the quadrant, each with one of its borders; 4 for the same place. */
    private static int quadrant(Points space, int node, int other) {
        double x = space.coordinate(other, 0) - space.coordinate(node, 0);
        double y = space.coordinate(other, 1) - space.coordinate(node, 1);
        if (x == 0 && y == 0) return 4;
        return (x > 0 || (x == 0 && y < 0) ? 1 : 0) + (y > 0 || (y == 0 && x > 0) ? 2 : 0);
    }

    /** Keeps the cheapest few edges that it sees. */
    private final class Closest implements Visitor {
        private final int node;
        private final int quadrant;
        private final int[] found;
        private final double[] costs;
        private int size;
        private int looks;

        Closest(int node, int most, int quadrant) {
            this.node = node;
            this.quadrant = quadrant;
            found = new int[most];
            costs = new double[most];
        }

        @Override
        public double limit() {
            if (looks > MOST_LOOKS) return Double.NEGATIVE_INFINITY;
            return size < found.length ? Double.POSITIVE_INFINITY : costs[size - 1];
        }

        @Override
        public void visit(int other, double cost) {
            if (quadrant != ANYWHERE && points != null) {
                looks++;
                if (quadrant(points, node, other) != quadrant) return;
            }
            int at = size < found.length ? size++ : size - 1;
            for (; at > 0 && costs[at - 1] > cost; at--) {
                found[at] = found[at - 1];
                costs[at] = costs[at - 1];
            }
            found[at] = other;
            costs[at] = cost;
        }
    }
}
