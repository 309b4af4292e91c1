package dev.pivotry.mip.presolve;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Tolerance;
import java.util.BitSet;

/**
 * Moves each side of a row of whole entries in bounded integer columns inwards, to the nearest sum that the row can
 * reach. A bit for each sum, shifted once for each piece of a column's range, finds them all.
 */
final class ReachableSides {
    /** The most words that all rows together may shift. */
    private static final long MOST_WORK = 5_000_000;

    private static final int MOST_SUMS = 1 << 24;

    private ReachableSides() {}

    static void apply(Draft draft) {
        long limit = draft.run.work() + MOST_WORK;
        for (int at = 0; at < draft.mip.rows.length && draft.run.work() < limit && !draft.infeasible; at++) {
            Row row = draft.row(at);
            if (!RowRounding.isOfIntegers(row, draft.integer)) continue;
            double least = 0;
            double span = 0;
            double largest = 0;
            for (int k = 0; k < row.length(); k++) {
                int col = row.index()[k];
                double entry = row.value()[k];
                least += entry * (entry > 0 ? draft.lower[col] : draft.upper[col]);
                span += entry == Math.rint(entry) ? Math.abs(entry) * (draft.upper[col] - draft.lower[col]) : MOST_SUMS;
                largest = Math.max(largest, Math.abs(entry));
            }
            boolean affordable = span < MOST_SUMS && span / Long.SIZE * row.length() < MOST_WORK;
            if (largest > 1 && affordable && Math.abs(least) < Integer.MAX_VALUE) tighten(draft, at, least, (int) span);
        }
    }

    private static void tighten(Draft draft, int at, double least, int span) {
        Row row = draft.row(at);
        BitSet sums = sums(draft, row, span);
        int first = sums.nextSetBit((int) Math.max(0, Math.ceil(row.lower() - least - Tolerance.FEASIBLE)));
        int last = sums.previousSetBit((int)
                Math.max(-1, Math.min(span, Math.floor(row.upper() - least + Tolerance.FEASIBLE))));
        draft.infeasible = first < 0 || first > last;
        double lower = first > 0 ? least + first : row.lower();
        double upper = last < span ? least + last : row.upper();
        if (draft.infeasible || (lower == row.lower() && upper == row.upper())) return;
        draft.replace(at, new Row(row.index(), row.value(), lower, upper));
    }

    private static BitSet sums(Draft draft, Row row, int span) {
        long[] words = new long[span / Long.SIZE + 1];
        words[0] = 1;
        for (int k = 0; k < row.length(); k++) {
            int left = (int) (draft.upper[row.index()[k]] - draft.lower[row.index()[k]]);
            for (int piece = 1; left > 0; piece *= 2) {
                shift(words, Math.min(piece, left) * (int) Math.abs(row.value()[k]));
                left -= piece;
                draft.run.spend(words.length);
            }
        }
        draft.run.checkpoint();
        return BitSet.valueOf(words);
    }

    private static void shift(long[] words, int by) {
        int whole = by / Long.SIZE;
        int bits = by % Long.SIZE;
        for (int at = words.length - 1; at >= whole; at--) {
            long carried = bits == 0 || at == whole ? 0 : words[at - whole - 1] >>> (Long.SIZE - bits);
            words[at] |= words[at - whole] << bits | carried;
        }
    }
}
