package dev.pivotry.mip.domain;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Mip;

/**
 * Each finite side of each row as {@code sum of weight * slot <= limit} with positive weights, by rows and by slots.
 */
final class HalfRows {
    final int count;
    final double[] limit;
    final int[] start;
    final int[] slot;
    final double[] weight;
    final int[] slotStart;
    final int[] slotRow;
    final double[] slotWeight;

    HalfRows(Mip mip) {
        int halves = 0;
        int entries = 0;
        for (Row row : mip.rows) {
            int sides = (Double.isFinite(row.lower()) ? 1 : 0) + (Double.isFinite(row.upper()) ? 1 : 0);
            halves += sides;
            entries += sides * row.length();
        }
        count = halves;
        limit = new double[count];
        start = new int[count + 1];
        slot = new int[entries];
        weight = new double[entries];
        slotStart = new int[2 * mip.columns + 1];
        slotRow = new int[entries];
        slotWeight = new double[entries];
        int half = 0;
        for (Row row : mip.rows) {
            if (Double.isFinite(row.upper())) fill(half++, row, 1, row.upper());
            if (Double.isFinite(row.lower())) fill(half++, row, -1, -row.lower());
        }
        transpose();
    }

    private void fill(int half, Row row, int sign, double side) {
        limit[half] = side;
        start[half + 1] = start[half] + row.length();
        for (int k = 0, e = start[half]; k < row.length(); k++, e++) {
            slot[e] = Slots.of(row.index()[k], sign * row.value()[k]);
            weight[e] = Math.abs(row.value()[k]);
            slotStart[slot[e] + 1]++;
        }
    }

    private void transpose() {
        for (int s = 1; s < slotStart.length; s++) slotStart[s] += slotStart[s - 1];
        int[] next = slotStart.clone();
        for (int half = 0; half < count; half++) {
            for (int e = start[half]; e < start[half + 1]; e++) {
                slotRow[next[slot[e]]] = half;
                slotWeight[next[slot[e]]++] = weight[e];
            }
        }
    }
}
