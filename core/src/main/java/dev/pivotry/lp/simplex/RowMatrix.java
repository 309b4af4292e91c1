package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.run.Pace;
import dev.pivotry.run.Run;
import java.util.Arrays;

/**
 * Some columns of A by rows, each row with its nonbasic columns first, so that pricing never reads a basic one. The
 * columns that it holds are its members, and {@link #index} numbers them from zero.
 */
final class RowMatrix {
    final int[] start;
    final int[] nonbasicEnd;
    final int[] index;
    final double[] value;

    /** The column of each member, in rising order. */
    final int[] members;

    int size;

    private final Columns matrix;
    private final Run run;

    /** The member of each column, or {@link Vertex#NONE}. */
    private final int[] memberOf;

    private final int[] basicStart;

    /** Starts with no member. */
    RowMatrix(ScaledLp lp, Run run) {
        this.run = run;
        matrix = lp.matrix;
        start = new int[lp.rows + 1];
        nonbasicEnd = new int[lp.rows];
        basicStart = new int[lp.rows];
        index = new int[matrix.start()[lp.columns]];
        value = new double[index.length];
        members = new int[lp.columns];
        memberOf = new int[lp.columns];
        Arrays.fill(memberOf, Vertex.NONE);
    }

    /** Takes in every column, given each variable's position in the basis. */
    void holdAll(int[] position) {
        Arrays.setAll(members, col -> col);
        fill(members.length, position);
    }

    /** Takes in the chosen columns, and no others. */
    void hold(boolean[] chosen, int[] position) {
        int count = 0;
        for (int col = 0; col < chosen.length; col++) {
            if (chosen[col]) members[count++] = col;
        }
        fill(count, position);
    }

    private void fill(int count, int[] position) {
        int[] columnStart = matrix.start();
        int[] rowOf = matrix.index();
        double[] entries = matrix.value();
        size = count;
        Arrays.fill(memberOf, Vertex.NONE);
        Arrays.fill(start, 0);
        for (int member = 0; member < count; member++) {
            int col = members[member];
            memberOf[col] = member;
            for (int e = columnStart[col], end = columnStart[col + 1]; e < end; e++) start[rowOf[e] + 1]++;
        }
        for (int row = 0; row < nonbasicEnd.length; row++) {
            nonbasicEnd[row] = start[row];
            start[row + 1] += start[row];
            basicStart[row] = start[row + 1];
        }
        for (int member = 0; member < count; member++) {
            int col = members[member];
            if (Pace.isDue(member, columnStart[col + 1] - columnStart[col])) run.checkpoint();
            boolean nonbasic = position[col] == Vertex.NONE;
            for (int e = columnStart[col], end = columnStart[col + 1]; e < end; e++) {
                int at = nonbasic ? nonbasicEnd[rowOf[e]]++ : --basicStart[rowOf[e]];
                index[at] = member;
                value[at] = entries[e];
            }
        }
    }

    /** Returns whether a column of A is a member. */
    boolean holds(int col) {
        return memberOf[col] != Vertex.NONE;
    }

    void makeBasic(int col) {
        if (col >= members.length || !holds(col)) return;
        for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
            int row = matrix.index()[e];
            swap(find(memberOf[col], start[row]), --nonbasicEnd[row]);
        }
    }

    void makeNonbasic(int col) {
        if (col >= members.length || !holds(col)) return;
        for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
            int first = nonbasicEnd[matrix.index()[e]]++;
            swap(find(memberOf[col], first), first);
        }
    }

    private int find(int member, int from) {
        int at = from;
        while (index[at] != member) at++;
        return at;
    }

    private void swap(int first, int second) {
        int member = index[first];
        index[first] = index[second];
        index[second] = member;
        double entry = value[first];
        value[first] = value[second];
        value[second] = entry;
    }
}
