package dev.pivotry.mip.base;

import dev.pivotry.lp.Row;
import java.util.Arrays;

/** The parts of models whose columns are binary, and whose rows count some of them. */
public final class ZeroOne {
    private ZeroOne() {}

    /** Returns the row that bounds the sum of some columns. */
    public static Row count(int[] columns, double lower, double upper) {
        return new Row(columns, ones(columns.length), lower, upper);
    }

    /** Returns the model with integer columns that go up to 1. */
    public static Mip model(double[] cost, double[] lower, Row[] rows) {
        boolean[] integer = new boolean[cost.length];
        Arrays.fill(integer, true);
        return new Mip(cost, 0, lower, ones(cost.length), integer, rows);
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
