package dev.pivotry.mip.cuts;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.base.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Zero-half cuts: a sum of whole rows that has an odd side, and even entries wherever the point is off its bounds, is
 * halved and rounded. Elimination modulo 2 finds such sums (Koster, Zymolka and Kutschka).
 */
final class ZeroHalf {
    /** The odd terms of a sum must be worth less than this at the point; 1 would just give a tight cut. */
    private static final double MOST_SLACK = 0.9;

    private static final int MOST_ROWS = 3000;
    private static final int MOST_CUTS = 100;

    /** A sum of rows: which they are, its odd columns by their rank, and whether its side is odd. */
    private static final class Parity {
        final BitSet rows = new BitSet();
        final BitSet odd = new BitSet();
        boolean oddSide;

        void add(Parity other) {
            rows.xor(other.rows);
            odd.xor(other.odd);
            oddSide ^= other.oddSide;
        }
    }

    private final Sheet sheet;
    private final int[] columns;
    private final int[] rank;
    private final IntList rows = new IntList();
    private final List<Parity> sums = new ArrayList<>();

    private ZeroHalf(Sheet sheet) {
        this.sheet = sheet;
        IntList inside = new IntList();
        for (int col : sheet.work.mip.integers) {
            if (sheet.freedom(col) > Tolerance.WHOLE) inside.add(col);
        }
        columns = Order.rising(inside, col -> -sheet.freedom(col));
        rank = new int[sheet.columns];
        Arrays.fill(rank, -1);
        for (int at = 0; at < columns.length; at++) rank[columns[at]] = at;
    }

    static void separate(Sheet sheet, Aggregate sum, SplittableRandom random, long workLimit) {
        ZeroHalf system = new ZeroHalf(sheet);
        IntList tight = new IntList();
        for (int row = 0; row < sheet.rows.length; row++) {
            if (sheet.integer[sheet.columns + row] && system.slack(row) < MOST_SLACK) tight.add(row);
        }
        int[] order = Order.rising(
                tight, row -> system.slack(row) + 1e-6 * sheet.rows[row].length() * (1 + random.nextDouble()));
        for (int at = 0; at < order.length && system.sums.size() < MOST_ROWS; at++) system.read(order[at]);
        system.eliminate(workLimit);
        double[] slacks = system.sums.stream().mapToDouble(system::slack).toArray();
        int[] best = Order.rising(
                slacks.length,
                at -> slacks[at] + 1e-3 * system.sums.get(at).rows.cardinality());
        for (int k = 0, tried = 0; k < best.length && tried < MOST_CUTS && sheet.work.run.work() < workLimit; k++) {
            if (slacks[best[k]] >= MOST_SLACK) continue;
            sheet.work.run.checkpoint();
            tried++;
            sum.terms.clear();
            system.sums.get(best[k]).rows.stream().forEach(at -> sum.add(system.rows.get(at), 1));
            sum.halve();
        }
    }

    private double slack(int row) {
        return sheet.freedom(sheet.columns + row);
    }

    private void read(int at) {
        Row row = sheet.rows[at];
        Parity parity = new Parity();
        parity.oddSide = isOdd(sheet.bound[sheet.nearerSlot(sheet.columns + at)]);
        for (int k = 0; k < row.length(); k++) {
            int col = row.index()[k];
            if (!isOdd(row.value()[k])) continue;
            parity.oddSide ^= isOdd(sheet.bound[sheet.nearerSlot(col)]);
            if (rank[col] >= 0) parity.odd.set(rank[col]);
        }
        sheet.work.run.spend(6L * row.length());
        if (parity.odd.isEmpty() && !parity.oddSide) return;
        parity.rows.set(rows.size());
        rows.add(at);
        sums.add(parity);
    }

    private static boolean isOdd(double whole) {
        return ((long) whole & 1) == 1;
    }

    /** Clears each column, the furthest from its bounds first, with the first row that is tight and still unused. */
    private void eliminate(long workLimit) {
        BitSet used = new BitSet();
        for (int col = 0; col < columns.length && sheet.work.run.work() < workLimit; col++) {
            sheet.work.run.checkpoint();
            int pivot = used.nextClearBit(0);
            while (pivot < sums.size() && !sums.get(pivot).odd.get(col)) pivot = used.nextClearBit(pivot + 1);
            if (pivot >= sums.size() || slack(rows.get(pivot)) >= sheet.freedom(columns[col])) continue;
            used.set(pivot);
            long work = 2L * sums.size();
            for (int at = 0; at < sums.size(); at++) {
                if (at == pivot || !sums.get(at).odd.get(col)) continue;
                sums.get(at).add(sums.get(pivot));
                work += 10 + (rows.size() + columns.length) / Long.SIZE;
            }
            sheet.work.run.spend(work);
        }
    }

    private double slack(Parity sum) {
        if (!sum.oddSide) return MOST_SLACK;
        double slack = 0;
        for (int at = sum.odd.nextSetBit(0); at >= 0 && slack < MOST_SLACK; at = sum.odd.nextSetBit(at + 1)) {
            slack += sheet.freedom(columns[at]);
        }
        for (int at = sum.rows.nextSetBit(0); at >= 0 && slack < MOST_SLACK; at = sum.rows.nextSetBit(at + 1)) {
            slack += slack(rows.get(at));
        }
        return slack;
    }
}
