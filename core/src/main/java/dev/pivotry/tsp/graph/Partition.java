package dev.pivotry.tsp.graph;

/** Disjoint sets of the numbers below a count. */
public final class Partition {
    private final int[] parent;

    /** Starts with each number alone. */
    public Partition(int count) {
        parent = new int[count];
        for (int k = 0; k < count; k++) parent[k] = k;
    }

    /** Returns the least number in an item's set. */
    public int find(int item) {
        int at = item;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Joins two items' sets, and returns whether they were two. */
    public boolean join(int one, int other) {
        int a = find(one);
        int b = find(other);
        parent[Math.max(a, b)] = Math.min(a, b);
        return a != b;
    }

    /** Returns the sets, each in rising order, by their least numbers. */
    public int[][] sets() {
        int[] size = new int[parent.length];
        int count = 0;
        for (int k = 0; k < parent.length; k++) {
            if (size[find(k)]++ == 0) count++;
        }
        int[][] sets = new int[count][];
        int[] place = new int[parent.length];
        for (int k = 0, next = 0; k < parent.length; k++) {
            int root = find(k);
            if (root == k) {
                place[k] = next;
                sets[next++] = new int[size[k]];
                size[k] = 0;
            }
            sets[place[root]][size[root]++] = k;
        }
        return sets;
    }
}
