package dev.pivotry.mip.cuts;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Implications;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.model.SparseMatrix;
import java.util.SplittableRandom;

/**
 * Gives mixed-integer rounding and flow covers their rows. It starts from each tight row, and while that gives no cut,
 * adds another that removes the continuous column furthest from its bounds; in a network that follows a path. A second
 * path from the same row follows the open switches against the flow, to a set of nodes with too few open arcs into it.
 */
final class Paths {
    private static final int LONGEST = 8;
    private static final int LONGEST_BY_SWITCHES = 16;

    /** A row is tight if the point is within this distance of it. */
    private static final double TIGHT = 1e-3;

    /** No row is added with a multiple beyond this, or below its inverse. */
    private static final double LARGEST_MULTIPLE = 1e6;

    private final Sheet sheet;
    private final Aggregate sum;
    private final SparseMatrix matrix;
    private final SplittableRandom random;

    /**
     * For each row that is tight or has a switch, the number of its continuous columns that are off their bounds; for
     * the others, -1.
     */
    private final int[] loose;

    /** Whether each row has a flow with a switch. */
    private final boolean[] switched;

    private final IntList path = new IntList();

    private Paths(Sheet sheet, Aggregate sum, SplittableRandom random) {
        this.sheet = sheet;
        this.sum = sum;
        this.random = random;
        Mip mip = sheet.work.mip;
        matrix = mip.matrix();
        loose = new int[mip.rows.length];
        switched = new boolean[loose.length];
        for (int at = 0; at < loose.length; at++) {
            Row row = mip.rows[at];
            for (int col : row.index()) {
                loose[at] += isLoose(col) ? 1 : 0;
                switched[at] |= sheet.shutSlot(col) >= 0 && sheet.work.uses(Feature.FLOW_COVER);
            }
            boolean tight = sheet.freedom(mip.columns + at) <= TIGHT * row.norm();
            if (Implications.isVariableBound(row, mip) || !(tight || switched[at])) loose[at] = -1;
        }
        sheet.work.run.spend(3 * mip.size());
    }

    static void separate(Sheet sheet, Aggregate sum, SplittableRandom random, long workLimit) {
        Paths paths = new Paths(sheet, sum, random);
        int rows = paths.loose.length;
        int first = rows == 0 ? 0 : random.nextInt(rows);
        for (int k = 0; k < rows && sheet.work.run.work() < workLimit; k++) {
            int row = (first + k) % rows;
            if (paths.loose[row] < 0) continue;
            for (int sign = 1; sign >= -1; sign -= 2) {
                paths.follow(row, sign, false);
                if (paths.switched[row]) paths.follow(row, sign, true);
            }
        }
    }

    private boolean isLoose(int variable) {
        return variable < sheet.columns && !sheet.integer[variable] && sheet.freedom(variable) > Tolerance.WHOLE;
    }

    private void follow(int start, int sign, boolean bySwitches) {
        sheet.work.run.checkpoint();
        sum.terms.clear();
        path.truncate(0);
        sum.add(start, 1);
        path.add(start);
        boolean open = true;
        while (open) {
            boolean found = bySwitches ? sum.coverBySwitches(sign) : sum.roundAndCover(sign);
            open = !found && path.size() < (bySwitches ? LONGEST_BY_SWITCHES : LONGEST) && extend(sign, bySwitches);
        }
    }

    private boolean extend(int sign, boolean bySwitches) {
        Terms terms = sum.terms;
        int bestEntry = -1;
        int bestColumn = -1;
        double furthest = 0;
        for (int k = 0; k < terms.count; k++) {
            int col = terms.index[k];
            if (terms.hasCancelled(col) || col >= sheet.columns) continue;
            double distance = harm(col, sign * terms.value[col], bySwitches);
            int entry = distance > furthest ? partner(col) : -1;
            if (entry < 0) continue;
            furthest = distance;
            bestEntry = entry;
            bestColumn = col;
        }
        if (bestEntry < 0) return false;
        path.add(matrix.rowIndex(bestEntry));
        sum.add(matrix.rowIndex(bestEntry), -terms.value[bestColumn] / matrix.value(bestEntry));
        return true;
    }

    /** Returns how much a term weakens the cut. Between switches, only a flow that comes in by an open one does. */
    private double harm(int col, double entry, boolean bySwitches) {
        int shut = bySwitches ? sheet.shutSlot(col) : -1;
        if (shut >= 0) return shut == Slots.of(col, entry) ? 0 : sheet.distance(sheet.opener[shut]);
        if (!isLoose(col)) return 0;
        if (bySwitches) return sheet.nearerSlot(col) == Slots.of(col, entry) ? 0 : 1;
        return sheet.freedom(col) * Math.abs(entry);
    }

    /** Returns a column's entry in the unused row that brings in the fewest loose columns, or -1. */
    private int partner(int col) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int e = matrix.start(col); e < matrix.start(col + 1); e++) {
            int row = matrix.rowIndex(e);
            double multiple = Math.abs(sum.terms.value[col] / matrix.value(e));
            if (loose[row] < 0 || multiple > LARGEST_MULTIPLE || multiple < 1 / LARGEST_MULTIPLE) continue;
            double key = loose[row] + (sheet.rows[row].isEquation() ? 0 : 1) + 2 * random.nextDouble();
            for (int k = 0; k < path.size(); k++) key = path.get(k) == row ? Double.POSITIVE_INFINITY : key;
            if (key >= least) continue;
            least = key;
            best = e;
        }
        sheet.work.run.spend(8L * (matrix.start(col + 1) - matrix.start(col)));
        return best;
    }
}
