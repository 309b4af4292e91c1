package dev.pivotry.formula;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * A Java function with its derivatives, by finite differences where the user gave none. No step crosses a bound. The
 * user's code gets a copy of the point, and an {@link ArithmeticException} from it means that it is undefined there.
 */
final class Differences {
    /** The cube root of the rounding unit, which balances the two errors of a second-order difference. */
    private static final double STEP = 0x1p-17;

    /** The step for differences of a gradient that is right to rounding. */
    private static final double FINE_STEP = 0x1p-26;

    /** What a step shrinks by when it leaves the function's domain, and how often it may. */
    private static final double SHRINK = 0x1p-6;

    private static final int TRIES = 5;

    /** A gradient is wrong if it is off by this part of its size, beyond the error of the differences. */
    private static final double DISAGREEMENT = 1e-4;

    /** Up to so many entries of a gradient are checked one by one, and more in as many groups. */
    private static final int GROUPS = 64;

    private final JavaFunction function;
    private final double[] lower;
    private final double[] upper;
    private final Runnable checkpoint;
    private final double[] argument;

    /** The point of the last product and the gradient there; then the same after a step along the vector. */
    private double[] base = {};

    private double[] baseGradient = {};
    private double[] moved = {};
    private double[] changed = {};

    Differences(JavaFunction function, double[] lower, double[] upper, Runnable checkpoint) {
        this.function = function;
        this.lower = lower;
        this.upper = upper;
        this.checkpoint = checkpoint;
        argument = new double[lower.length];
    }

    boolean hasGradient() {
        return function.gradient() != null;
    }

    double value(double[] x) {
        System.arraycopy(x, 0, argument, 0, argument.length);
        return call();
    }

    private double call() {
        checkpoint.run();
        try {
            return function.value().applyAsDouble(argument);
        } catch (ArithmeticException e) {
            return Double.NaN;
        }
    }

    void gradient(double[] x, double[] gradient) {
        BiConsumer<double[], double[]> given = function.gradient();
        if (given == null) {
            double f = value(x);
            for (int j = 0; j < x.length; j++) gradient[j] = Double.isFinite(f) ? partial(x, f, j) : Double.NaN;
            return;
        }
        System.arraycopy(x, 0, argument, 0, argument.length);
        Arrays.fill(gradient, 0);
        checkpoint.run();
        try {
            given.accept(argument, gradient);
        } catch (ArithmeticException e) {
            Arrays.fill(gradient, Double.NaN);
        }
    }

    private double valueWith(double[] x, int j, double entry) {
        System.arraycopy(x, 0, argument, 0, argument.length);
        argument[j] = Math.max(Math.min(entry, Math.max(upper[j], x[j])), Math.min(lower[j], x[j]));
        return call();
    }

    /** Takes a central difference where there is room, and else a one-sided one of the same order. */
    private double partial(double[] x, double f, int j) {
        double up = upper[j] - x[j];
        double down = x[j] - lower[j];
        double h = Math.min(STEP * Math.max(1, Math.abs(x[j])), Math.max(up, down) / 2);
        if (x[j] + h <= x[j]) return 0;
        double first = (x[j] + h) - x[j];
        for (int tries = 0; tries < TRIES; tries++) {
            double slope = h <= up && h <= down
                    ? (valueWith(x, j, x[j] + h) - valueWith(x, j, x[j] - h)) / ((x[j] + h) - (x[j] - h))
                    : oneSided(x, f, j, up >= down ? h : -h);
            if (Double.isFinite(slope)) return slope;
            // The edge of the domain is close, and the function may change on the scale of that distance.
            h *= SHRINK * (tries == 0 ? SHRINK : 1);
        }
        double slope = 2 * first <= up ? oneSided(x, f, j, first) : Double.NaN;
        return Double.isFinite(slope) || 2 * first > down ? slope : oneSided(x, f, j, -first);
    }

    private double oneSided(double[] x, double f, int j, double step) {
        double h = (x[j] + step) - x[j];
        return (4 * (valueWith(x, j, x[j] + h) - f) - (valueWith(x, j, x[j] + 2 * h) - f)) / (2 * h);
    }

    /**
     * Adds the Hessian times a vector, times a weight. The entries that a step along it
     * would take across a bound are stepped backwards, in a second difference.
     */
    void addProduct(double[] x, double weight, double[] vector, double[] product) {
        double h = stepAlong(x, vector);
        if (Double.isInfinite(h)) return;
        if (!Arrays.equals(base, x)) settleAt(x);
        int blocked = 0;
        for (int j = 0; j < x.length; j++) {
            moved[j] = x[j] + h * vector[j];
            if (moved[j] > lower[j] && moved[j] < upper[j]) continue;
            boolean stops = isBlocked(x, h, vector, j);
            if (stops) blocked++;
            if (stops || lower[j] >= upper[j]) moved[j] = x[j];
        }
        if (!Arrays.equals(moved, x)) addChange(weight / h, product);
        if (blocked == 0) return;
        for (int j = 0; j < x.length; j++) moved[j] = isBlocked(x, h, vector, j) ? x[j] - h * vector[j] : x[j];
        addChange(-weight / h, product);
    }

    private void settleAt(double[] x) {
        if (moved.length < x.length) {
            moved = new double[x.length];
            changed = new double[x.length];
        }
        // A limit may end the evaluation, and must not leave half a gradient for this point.
        double[] found = new double[x.length];
        gradient(x, found);
        baseGradient = found;
        base = x.clone();
    }

    /** Returns the longest multiple of a vector that takes no entry beyond its own step, or half its room. */
    private double stepAlong(double[] x, double[] vector) {
        double step = hasGradient() ? FINE_STEP : STEP;
        double h = Double.POSITIVE_INFINITY;
        for (int j = 0; j < x.length; j++) {
            double size = Math.abs(vector[j]);
            // Few entries shorten the step, and the others need no division.
            if (h * size < step && (upper[j] - x[j] > 2 * step || x[j] - lower[j] > 2 * step)) continue;
            if (size == 0 || lower[j] >= upper[j]) continue;
            double wanted = step * Math.max(1, Math.abs(x[j]));
            h = Math.min(h, Math.min(wanted, Math.max(upper[j] - x[j], x[j] - lower[j]) / 2) / size);
        }
        return h;
    }

    /** Returns whether a step would take an entry that may move across a bound. */
    private boolean isBlocked(double[] x, double h, double[] vector, int j) {
        if (vector[j] == 0 || lower[j] >= upper[j]) return false;
        double ahead = x[j] + h * vector[j];
        return vector[j] > 0 ? ahead > upper[j] : ahead < lower[j];
    }

    private void addChange(double factor, double[] product) {
        gradient(moved, changed);
        for (int j = 0; j < moved.length; j++) product[j] += factor * (changed[j] - baseGradient[j]);
    }

    /**
     * Says which entry of the user's gradient is wrong, if any. Many faults vanish at a round start such as zero, and
     * differences mislead at a kink, so the test is made at a point a little way off.
     */
    Optional<String> wrongEntry(double[] near, IntFunction<String> names) {
        if (!hasGradient()) return Optional.empty();
        int n = near.length;
        Random random = new Random(n);
        double[] x = new double[n];
        double[] direction = new double[n];
        for (int j = 0; j < n; j++) {
            double up = upper[j] - near[j];
            double down = near[j] - lower[j];
            double scale = near[j] == 0 ? 1 : Math.abs(near[j]);
            double reach = Math.max(0, Math.min(0.02 * scale, Math.max(up, down) / 4));
            direction[j] = (up >= down ? reach : -reach) * (1 + random.nextDouble()) / 2;
            x[j] = near[j] + direction[j];
        }
        double[] gradient = new double[n];
        gradient(x, gradient);
        int width = (n + GROUPS - 1) / GROUPS;
        for (int start = 0; start < n; start += width) {
            int from = start;
            int to = Math.min(n, start + width);
            if (Double.isNaN(otherSlope(x, gradient, direction, from, to))) continue;
            while (to - from > 1) {
                int middle = (from + to) >>> 1;
                if (Double.isNaN(otherSlope(x, gradient, direction, from, middle))) from = middle;
                else to = middle;
            }
            double slope = otherSlope(x, gradient, direction, from, to);
            if (Double.isNaN(slope)) continue;
            return Optional.of(String.format(
                    Locale.ROOT,
                    "at %s = %.6g its entry for %1$s is %.6g, but finite differences give %.6g",
                    names.apply(from),
                    x[from],
                    gradient[from],
                    slope / direction[from]));
        }
        return Optional.empty();
    }

    /**
     * Returns the slope along a part of a direction, if steps of two lengths agree on it and the gradient does not, and
     * otherwise NaN.
     */
    private double otherSlope(double[] x, double[] gradient, double[] direction, int from, int to) {
        double claimed = 0;
        double size = 0;
        for (int j = from; j < to; j++) {
            claimed += gradient[j] * direction[j];
            size = Math.max(size, Math.abs(gradient[j] * direction[j]));
        }
        double middle = value(x);
        double[] slopes = new double[2];
        double[] bends = new double[2];
        double rounding = 0;
        for (int k = 0; k < 2; k++) {
            double h = k == 0 ? 0x1p-4 : 0x1p-8;
            double[] ends = new double[2];
            for (int side = 0; side < 2; side++) {
                System.arraycopy(x, 0, argument, 0, x.length);
                for (int j = from; j < to; j++) argument[j] += (side == 0 ? h : -h) * direction[j];
                ends[side] = call();
            }
            slopes[k] = (ends[0] - ends[1]) / (2 * h);
            bends[k] = ((ends[0] - middle) + (ends[1] - middle)) / h;
            rounding = (100 + Math.sqrt(x.length)) * Math.ulp(Math.max(1, Math.abs(ends[0]))) / h;
        }
        // The gap between the two one-sided slopes shrinks with the step, unless there is a kink.
        double kink = Math.abs(bends[1] - bends[0] / 16);
        double allowed = DISAGREEMENT * size + 4 * Math.abs(slopes[0] - slopes[1]) + kink + rounding;
        return Math.abs(claimed - slopes[1]) > allowed ? slopes[1] : Double.NaN;
    }
}
