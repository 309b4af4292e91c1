package dev.pivotry;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Mip;
import dev.pivotry.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes each semi-continuous or semi-integer variable with rows and an integer switch k, after the model's own
 * columns. A range from l to u becomes {@code l k <= x <= u k} with k binary. Where u is infinite or huge, k is any
 * whole number and {@code l k <= x <= SPAN l k}: these ranges overlap, so together they give every value from l up,
 * with no big M.
 */
final class SemiVariables {
    private static final double SPAN = 1000;

    /** A range whose ends have a larger ratio counts as huge. */
    private static final double HUGE = 1e6;

    private final Problem problem;
    private final Mip relaxed;
    private final List<Switch> switches = new ArrayList<>();

    /** The rows {@code least k <= sign x <= most k}, with k from 0 to {@code largest}. */
    private record Switch(int col, int sign, double least, double most, double largest) {}

    SemiVariables(Problem problem) {
        this.problem = problem;
        Mip plain = Mip.of(problem);
        double[] lower = plain.lower.clone();
        double[] upper = plain.upper.clone();
        for (int col = 0; col < plain.columns; col++) {
            if (!problem.type(col).isSemi()) continue;
            boolean empty = lower[col] > upper[col];
            if (!empty && lower[col] > 0) addSwitch(col, 1, lower[col], upper[col]);
            if (!empty && upper[col] < 0) addSwitch(col, -1, -upper[col], -lower[col]);
            lower[col] = empty ? 0 : Math.min(lower[col], 0);
            upper[col] = empty ? 0 : Math.max(upper[col], 0);
        }
        relaxed = plain.within(lower, upper);
    }

    private void addSwitch(int col, int sign, double near, double far) {
        boolean huge = far > HUGE * near;
        switches.add(new Switch(col, sign, near, huge ? SPAN * near : far, huge ? Math.ceil(far / (SPAN * near)) : 1));
    }

    /** Returns the model as a minimisation with only continuous and integer columns. */
    Mip mip() {
        if (switches.isEmpty()) return relaxed;
        int columns = relaxed.columns + switches.size();
        double[] upper = Arrays.copyOf(relaxed.upper, columns);
        boolean[] integer = Arrays.copyOf(relaxed.integer, columns);
        List<Row> rows = new ArrayList<>(Arrays.asList(relaxed.rows));
        int col = relaxed.columns;
        for (Switch each : switches) {
            upper[col] = each.largest();
            integer[col] = true;
            int[] index = {each.col(), col++};
            rows.add(new Row(index, new double[] {each.sign(), -each.least()}, 0, Double.POSITIVE_INFINITY));
            rows.add(new Row(index, new double[] {each.sign(), -each.most()}, Double.NEGATIVE_INFINITY, 0));
        }
        return new Mip(
                Arrays.copyOf(relaxed.cost, columns),
                relaxed.constant,
                Arrays.copyOf(relaxed.lower, columns),
                upper,
                integer,
                rows.toArray(Row[]::new));
    }

    /** Adds the switches' values to a point of the problem. */
    double[] extend(double[] x) {
        double[] point = Arrays.copyOf(x, x.length + switches.size());
        int col = x.length;
        for (Switch each : switches) {
            double size = each.sign() * x[each.col()];
            point[col++] = size < each.least() / 2 ? 0 : Math.ceil(size / each.most());
        }
        return point;
    }

    /** Returns the problem's own values of a solution, with an exact zero for each variable that is off. */
    double[] restrict(double[] point) {
        double[] x = Arrays.copyOf(point, problem.columns());
        int col = x.length;
        for (Switch each : switches) {
            double size = point[col++] == 0 ? 0 : Math.max(each.least(), each.sign() * x[each.col()]);
            x[each.col()] = each.sign() * size + 0.0;
        }
        return x;
    }
}
