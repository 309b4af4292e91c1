package dev.pivotry.linalg.cholesky;

/** The pattern of a symmetric matrix: for each node its neighbours, without itself and without repeats. */
@SuppressWarnings("ArrayRecordComponent")
public record Graph(int[][] neighbours) {
    /** Returns the number of nodes. */
    public int size() {
        return neighbours.length;
    }

    /** Returns whether a node has so many neighbours that it is best left for last. */
    boolean isCrowded(int node) {
        return neighbours[node].length > Math.max(40, 10 * Math.sqrt(size()));
    }

    /** Returns the number of entries off the diagonal, in both triangles. */
    public long entries() {
        long count = 0;
        for (int[] list : neighbours) count += list.length;
        return count;
    }
}
