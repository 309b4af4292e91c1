package dev.pivotry.setcover;

import java.util.Arrays;

/** Sets of elements, with a cost each. The arrays are open, and nobody changes them. */
public final class Family {
    public final double[] costs;

    /** The elements of each set, and the sets that hold each element; both in rising order and without repeats. */
    public final int[][] members;

    public final int[][] holders;

    private Family(double[] costs, int[][] members, int[][] holders) {
        this.costs = costs;
        this.members = members;
        this.holders = holders;
    }

    /** Takes the elements of each set, in any order. */
    public static Family ofSets(int elements, double[] costs, int[][] sets) {
        int[][] holders = transposed(sets, elements);
        return new Family(costs, transposed(holders, sets.length), holders);
    }

    /** Takes the sets that hold each element, in any order. */
    public static Family ofHolders(double[] costs, int[][] holders) {
        int[][] members = transposed(holders, costs.length);
        return new Family(costs, members, transposed(members, holders.length));
    }

    private static int[][] transposed(int[][] lines, int count) {
        int[] size = new int[count];
        int[] last = new int[count];
        for (int line = 0; line < lines.length; line++) {
            for (int entry : lines[line]) {
                if (last[entry] != line + 1) size[entry]++;
                last[entry] = line + 1;
            }
        }
        int[][] other = new int[count][];
        Arrays.setAll(other, entry -> new int[size[entry]]);
        Arrays.fill(size, 0);
        for (int line = 0; line < lines.length; line++) {
            for (int entry : lines[line]) {
                if (size[entry] == 0 || other[entry][size[entry] - 1] != line) other[entry][size[entry]++] = line;
            }
        }
        return other;
    }

    /** Returns the family of some of the sets, numbered in their order. */
    Family only(int[] sets) {
        int[][] kept = Arrays.stream(sets).mapToObj(set -> members[set]).toArray(int[][]::new);
        return new Family(
                Arrays.stream(sets).mapToDouble(set -> costs[set]).toArray(), kept, transposed(kept, holders.length));
    }

    /** Returns the sum of the sets' sizes. */
    long entries() {
        return Arrays.stream(holders).mapToLong(sets -> sets.length).sum();
    }
}
