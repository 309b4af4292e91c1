package dev.pivotry.lp.simplex;

import dev.pivotry.kernel.Scans;
import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The condensed tableau of a small problem: each basic variable, and the objective, as a sum of the nonbasic ones. It
 * has a row for each basic variable and a place for each nonbasic one.
 */
final class Condensed {
    /** An entry of the pivot's row or column below this size is rounding error. */
    private static final double TINY = 1e-12;

    /** A change of basis leaves out a variable that has no larger pivot. */
    private static final double LEAST_PIVOT = 1e-8;

    /** The processor takes this many entries of a full row in the time of one by its index. */
    private static final int LANES = 8;

    /** Rows end in zeros up to a multiple of this, so that they are whole vectors. */
    private static final int PADDING = 8;

    private static final int PIVOTS_PER_CHECKPOINT = 4;

    final double[][] entries;
    final int[] basic;
    final int[] nonbasic;

    /** For a basic variable its row, and for a nonbasic one the complement of its place. */
    final int[] where;

    /** The reduced costs, and those that the method works with, which it may shift. */
    final double[] reduced;

    final double[] working;

    /** For each row its squared length, or 0 until that is asked for. */
    final double[] norms;

    /** The pivots since the entries came from the problem. */
    int age;

    long work;

    private final ScaledLp lp;
    private final Scans scans;
    private final boolean[] touched;
    private final int[] used;

    Condensed(ScaledLp lp, Scans scans) {
        this.lp = lp;
        this.scans = scans;
        int width = (lp.columns + PADDING - 1) / PADDING * PADDING;
        entries = new double[lp.rows][width];
        basic = new int[lp.rows];
        nonbasic = new int[lp.columns];
        where = new int[lp.variables];
        reduced = new double[width];
        working = new double[width];
        norms = new double[lp.rows];
        touched = new boolean[lp.rows];
        used = new int[width + 1];
    }

    /** Starts from the problem, with the logicals basic, and pivots to a basis. */
    void rebuild(BitSet wanted, Run run) {
        Columns matrix = lp.matrix;
        for (int row = 0; row < lp.rows; row++) {
            Arrays.fill(entries[row], 0);
            basic[row] = lp.columns + row;
            where[basic[row]] = row;
        }
        for (int col = 0; col < lp.columns; col++) {
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                entries[matrix.index()[e]][col] = -matrix.value()[e];
            }
            nonbasic[col] = col;
            where[col] = ~col;
        }
        System.arraycopy(lp.cost, 0, reduced, 0, lp.columns);
        Arrays.fill(norms, 0);
        Arrays.fill(touched, true);
        work += (long) lp.rows * lp.columns / (2 * LANES);
        moveTo(wanted, run);
        age = 0;
    }

    /** Brings in each wanted variable on the largest pivot among the rows of those that are not wanted. */
    void moveTo(BitSet wanted, Run run) {
        for (int variable = wanted.nextSetBit(0); variable >= 0; variable = wanted.nextSetBit(variable + 1)) {
            if (where[variable] >= 0) continue;
            int place = ~where[variable];
            int best = -1;
            double largest = LEAST_PIVOT;
            for (int row = 0; row < basic.length; row++) {
                if (wanted.get(basic[row]) || Math.abs(entries[row][place]) <= largest) continue;
                largest = Math.abs(entries[row][place]);
                best = row;
            }
            if (best >= 0) pivot(best, place);
            if (age % PIVOTS_PER_CHECKPOINT == 0) run.checkpoint();
        }
        restoreCosts();
    }

    void restoreCosts() {
        System.arraycopy(reduced, 0, working, 0, reduced.length);
    }

    /** Solves a row for the variable at a place, and substitutes that in the others. */
    void pivot(int row, int place) {
        double[] solved = entries[row];
        double scale = -1 / solved[place];
        solved[place] = -1;
        int count = 0;
        for (int at = 0; at < solved.length; at++) {
            boolean counts = Math.abs(solved[at]) > TINY;
            solved[at] = counts ? solved[at] * scale : 0;
            used[count] = at;
            count += counts ? 1 : 0;
        }
        int changed = 3;
        for (int other = 0; other < entries.length; other++) {
            if (other != row && !substitute(entries[other], place, solved, count)) continue;
            norms[other] = 0;
            touched[other] = true;
            changed++;
        }
        substitute(reduced, place, solved, count);
        substitute(working, place, solved, count);
        int leaving = basic[row];
        basic[row] = nonbasic[place];
        nonbasic[place] = leaving;
        where[basic[row]] = row;
        where[leaving] = ~place;
        age++;
        work += (long) changed * (4 + Math.min(count, solved.length / LANES)) / 3
                + (solved.length + entries.length) / 2;
    }

    private boolean substitute(double[] target, int place, double[] solved, int count) {
        double multiple = target[place];
        target[place] = 0;
        if (Math.abs(multiple) <= TINY) return false;
        if (count * LANES < solved.length) {
            for (int k = 0; k < count; k++) target[used[k]] += multiple * solved[used[k]];
        } else {
            scans.addMultiple(solved.length, multiple, solved, 0, target, 0);
        }
        return true;
    }

    /** Returns 1 plus the sum of a row's squares, each times its place's weight as that was when the row changed. */
    double norm(int row, double[] weights) {
        if (norms[row] > 0) return norms[row];
        double[] line = entries[row];
        double first = 1;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int at = 0; at < line.length; at += 4) {
            first += line[at] * line[at] * weights[at];
            second += line[at + 1] * line[at + 1] * weights[at + 1];
            third += line[at + 2] * line[at + 2] * weights[at + 2];
            fourth += line[at + 3] * line[at + 3] * weights[at + 3];
        }
        work += line.length / 4;
        norms[row] = first + second + third + fourth;
        return norms[row];
    }

    /** Makes two tableaus equal again. They were, but for the rows that pivots in either have touched since. */
    void copyFrom(Condensed other) {
        for (int row = 0; row < entries.length; row++) {
            if (!touched[row] && !other.touched[row]) continue;
            System.arraycopy(other.entries[row], 0, entries[row], 0, lp.columns);
            touched[row] = false;
            other.touched[row] = false;
            work += lp.columns / (4 * LANES);
        }
        System.arraycopy(other.basic, 0, basic, 0, basic.length);
        System.arraycopy(other.nonbasic, 0, nonbasic, 0, nonbasic.length);
        System.arraycopy(other.where, 0, where, 0, where.length);
        System.arraycopy(other.reduced, 0, reduced, 0, reduced.length);
        System.arraycopy(other.norms, 0, norms, 0, norms.length);
        restoreCosts();
        age = other.age;
    }
}
