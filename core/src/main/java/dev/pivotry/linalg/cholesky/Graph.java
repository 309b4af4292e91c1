package dev.pivotry.linalg.cholesky;

/** The pattern of a symmetric matrix: for each node its neighbours, without itself and without repeats. */
@SuppressWarnings("ArrayRecordComponent")
public record Graph(int[][] neighbours) {
    /** Returns the number of nodes. */
    public int size() {
        return neighbours.length;
    }

    /** Returns the number of entries off the diagonal, in both triangles. */
    public long entries() {
        long count = 0;
        for (int[] list : neighbours) count += list.length;
        return count;
    }
}
