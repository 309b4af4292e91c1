package dev.pivotry.linalg.cholesky;

import dev.pivotry.run.Pace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Greedy orderings on the quotient graph, with the approximate degrees of Amestoy, Davis and Duff. An eliminated node
 * becomes an <em>element</em>, which stands for the clique of its neighbours. Nodes with equal neighbours merge into
 * one of greater weight.
 */
final class MinimumDegree {
    /** What the next pivot has least of. */
    enum Score {
        DEGREE,
        /** Rothberg and Eisenstat's estimate of the new entries for each node eliminated. */
        MEAN_FILL
    }

    private static final int NONE = -1;
    private static final int[] GONE = {};
    private static final int PACE = 1 << 16;

    private final Graph graph;
    private final Score score;
    private final int[] stage;
    private final Runnable checkpoint;

    /** For each node its elements, then its neighbours that no element covers. */
    private final int[][] lists;

    private final int[] elementCount;
    private final int[] length;
    private final int[][] members;

    /** The weight of each element's members, and of those outside the newest element. */
    private final int[] inside;

    private final int[] outside;

    /** How many nodes each stands for; zero once it is merged or eliminated. */
    private final int[] weight;

    private final int[] degree;
    private final int[] nextMerged;
    private final int[] lastMerged;
    private final int[] inFront;
    private final int[] measured;
    private final long[] compared;
    private final int[] hash;
    private final int[] bucket;
    private final int[] nextInBucket;
    private final int[] front;
    private final int[] order;
    private final NodeHeap heap;
    private int frontSize;
    private int ordered;
    private int currentStage;
    private long comparisons;
    private long work;
    private long nextCheckpoint = PACE;
    private double operations;

    /** Prepares an order in which no node comes before one of a lower stage. */
    MinimumDegree(Graph graph, Score score, int[] stage, Runnable checkpoint) {
        this.graph = graph;
        this.score = score;
        this.stage = stage;
        this.checkpoint = checkpoint;
        int n = graph.size();
        lists = new int[n][];
        members = new int[n][];
        elementCount = new int[n];
        length = new int[n];
        inside = new int[n];
        outside = new int[n];
        weight = new int[n];
        degree = new int[n];
        nextMerged = none(n);
        lastMerged = new int[n];
        inFront = none(n);
        measured = none(n);
        compared = new long[n];
        hash = new int[n];
        bucket = none(n);
        nextInBucket = new int[n];
        front = new int[n];
        order = new int[n];
        heap = new NodeHeap(n);
        for (int node = 0; node < n; node++) {
            lists[node] = graph.neighbours()[node].clone();
            members[node] = GONE;
            length[node] = lists[node].length;
            degree[node] = length[node];
            lastMerged[node] = node;
            weight[node] = 1;
            pace(length[node]);
        }
    }

    static int[] none(int size) {
        int[] array = new int[size];
        Arrays.fill(array, NONE);
        return array;
    }

    /** Returns the list entries that it has read. */
    long work() {
        return work;
    }

    /**
     * Returns the nodes in the order of their elimination. Those with very many neighbours come last.
     *
     * @return null as soon as a factorisation is sure to take more than the given operations, or the search itself has
     *     done more than the given work
     */
    int @Nullable [] order(double mostOperations, double mostWork) {
        int n = order.length;
        int last = n;
        for (int node = 0; node < n; node++) {
            if (!graph.isCrowded(node)) continue;
            weight[node] = 0;
            order[--last] = node;
        }
        for (currentStage = 0; ordered < last; currentStage++) {
            for (int node = 0; node < n; node++) {
                Pace.poll(node, checkpoint);
                if (weight[node] > 0) rank(node, 0);
            }
            while (!heap.isEmpty()) {
                int pivot = heap.first();
                int before = ordered;
                eliminate(pivot);
                // The front is a clique now, which has yet to be factored.
                double clique = squares(inside[pivot]);
                operations += squares(inside[pivot] + ordered - before) - clique;
                if (operations + clique > mostOperations || work > mostWork) return null;
            }
        }
        return order;
    }

    /** Returns about the sum of the squares up to a number: the operations that factor a full matrix of that order. */
    private static double squares(double order) {
        return order * order * order / 3;
    }

    private void pace(int amount) {
        work += amount + 8;
        if (work < nextCheckpoint) return;
        nextCheckpoint = work + PACE;
        checkpoint.run();
    }

    private void rank(int node, double clique) {
        if (stage[node] != currentStage) return;
        double d = degree[node];
        heap.set(node, score == Score.DEGREE ? d : (d * (d - 1) - clique * (clique - 1)) / weight[node]);
    }

    private void emit(int node) {
        for (int k = node; k != NONE; k = nextMerged[k]) order[ordered++] = k;
        retire(node);
    }

    private void retire(int node) {
        weight[node] = 0;
        lists[node] = GONE;
        heap.remove(node);
    }

    private void eliminate(int pivot) {
        int[] list = lists[pivot];
        emit(pivot);
        frontSize = 0;
        for (int k = 0; k < elementCount[pivot]; k++) {
            for (int node : members[list[k]]) join(node, pivot);
            members[list[k]] = GONE;
        }
        for (int k = elementCount[pivot]; k < length[pivot]; k++) join(list[k], pivot);
        for (int k = 0; k < frontSize; k++) measureElements(front[k], pivot);
        for (int k = 0; k < frontSize; k++) prune(front[k], pivot);
        for (int k = 0; k < frontSize; k++) {
            if (weight[front[k]] > 0) mergeBucket(hash[front[k]]);
        }
        int kept = 0;
        int total = 0;
        for (int k = 0; k < frontSize; k++) {
            total += weight[front[k]];
            if (weight[front[k]] > 0) front[kept++] = front[k];
        }
        members[pivot] = Arrays.copyOf(front, kept);
        inside[pivot] = total;
        for (int node : members[pivot]) {
            degree[node] = Math.min(degree[node] + total, order.length - ordered) - weight[node];
            rank(node, total - weight[node]);
        }
    }

    private void join(int node, int pivot) {
        if (weight[node] == 0 || inFront[node] == pivot) return;
        inFront[node] = pivot;
        front[frontSize++] = node;
    }

    private void measureElements(int node, int pivot) {
        int[] list = lists[node];
        pace(length[node]);
        for (int k = 0; k < elementCount[node]; k++) {
            int element = list[k];
            if (measured[element] != pivot) {
                measured[element] = pivot;
                outside[element] = inside[element];
            }
            outside[element] -= weight[node];
        }
    }

    /** Drops from a node's list what the new element covers, and bounds the weight of its neighbours beyond that. */
    private void prune(int node, int pivot) {
        int[] list = lists[node];
        int kept = 0;
        long beyond = 0;
        long sum = 0;
        for (int k = 0; k < elementCount[node]; k++) {
            int element = list[k];
            if (outside[element] == 0) members[element] = GONE;
            if (members[element].length == 0) continue;
            beyond += outside[element];
            sum += element;
            list[kept++] = element;
        }
        int elements = kept;
        for (int k = elementCount[node]; k < length[node]; k++) {
            int other = list[k];
            if (weight[other] == 0 || inFront[other] == pivot) continue;
            beyond += weight[other];
            sum += other;
            list[kept++] = other;
        }
        if (kept == 0 && stage[node] == currentStage) {
            emit(node);
            return;
        }
        // There is room: the node came into the front through an entry that has just been dropped.
        list[kept] = list[elements];
        list[elements] = pivot;
        elementCount[node] = elements + 1;
        length[node] = kept + 1;
        degree[node] = (int) Math.min(degree[node], beyond);
        hash[node] = (int) (sum % order.length);
        nextInBucket[node] = bucket[hash[node]];
        bucket[hash[node]] = node;
    }

    private void mergeBucket(int key) {
        for (int node = bucket[key]; node != NONE; node = nextInBucket[node]) {
            if (weight[node] == 0 || nextInBucket[node] == NONE) continue;
            comparisons++;
            for (int k = 0; k < length[node]; k++) compared[lists[node][k]] = comparisons;
            for (int other = nextInBucket[node]; other != NONE; other = nextInBucket[other]) {
                if (weight[other] == 0 || !isTwin(node, other)) continue;
                weight[node] += weight[other];
                nextMerged[lastMerged[node]] = other;
                lastMerged[node] = lastMerged[other];
                retire(other);
            }
        }
        bucket[key] = NONE;
    }

    private boolean isTwin(int node, int other) {
        pace(0);
        if (length[node] != length[other] || stage[node] != stage[other]) return false;
        for (int k = 0; k < length[other]; k++) {
            if (compared[lists[other][k]] != comparisons) return false;
        }
        return true;
    }
}
