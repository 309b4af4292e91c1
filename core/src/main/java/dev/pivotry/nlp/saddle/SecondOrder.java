package dev.pivotry.nlp.saddle;

import dev.pivotry.check.KktCheck;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.model.smooth.Smooth;
import dev.pivotry.run.Run;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches the critical cone of a Karush-Kuhn-Tucker point for a way down. A constraint with a multiplier must stay
 * active along it, and one without may be left inwards. If a direction of negative curvature leaves the cone, then
 * any that stays inside implies one on a face, so the faces are searched in turn. Where the curvature is about zero, as
 * at a point of inflection, the objective itself is tried a short way off.
 */
public final class SecondOrder {
    /** The negative curvature that is put down to rounding, in variables that scale the Hessian's rows to 1 at most. */
    private static final double ALLOWANCE = 1e-6;

    private static final double ALLOWANCE_OF_DIFFERENCES = 1e-4;

    /** Below this curvature, higher terms may decide. */
    private static final double FLAT = 1e-2;

    /** A bound counts as met this near, and a multiplier as none below this slope. */
    private static final double NEAR = KktCheck.TOLERANCE;

    private static final int MOST_FACES = 2000;

    /** The lengths of the trial steps, as shares of the point's size. */
    private static final double[] TRIALS = {1e-2, 1e-3, 1e-4};

    private final Smooth problem;
    private final double[] x;
    private final double[] y;
    private final KktCheck check;
    private final Kernels kernels;
    private final Run run;
    private final ScaledHessian hessian;
    private final double allowance;
    private final List<Normal> firm = new ArrayList<>();
    private final List<Normal> loose = new ArrayList<>();
    private final Set<BitSet> seen = new HashSet<>();
    private boolean settled = true;

    /**
     * What the search found.
     *
     * @param escape a point nearby from which a method can go on down, or null
     * @param settled whether every face was searched
     */
    public record Found(double @Nullable [] escape, boolean settled) {}

    private SecondOrder(Smooth problem, double[] x, double[] y, KktCheck check, Kernels kernels, Run run) {
        this.problem = problem;
        this.x = x;
        this.y = y;
        this.check = check;
        this.kernels = kernels;
        this.run = run;
        hessian = new ScaledHessian(problem, x, y);
        allowance = (problem.exactOrder() == 2 ? ALLOWANCE : ALLOWANCE_OF_DIFFERENCES)
                + 10 * check.finding().dual();
    }

    /** Examines a point that has passed the check. */
    public static Found examine(Smooth problem, double[] x, double[] y, KktCheck check, Kernels kernels, Run run) {
        SecondOrder test = new SecondOrder(problem, x, y, check, kernels, run);
        test.sortConstraints();
        return new Found(test.search(), test.settled);
    }

    private void sortConstraints() {
        for (int col = 0; col < x.length; col++) {
            sort(
                    new int[] {col},
                    new double[] {1},
                    x[col],
                    problem.lower()[col],
                    problem.upper()[col],
                    -check.residual()[col]);
        }
        run.checkpoint();
        int[] start = problem.jacobianPattern().start();
        for (int row = 0; row < y.length; row++) {
            sort(
                    Arrays.copyOfRange(problem.jacobianPattern().index(), start[row], start[row + 1]),
                    Arrays.copyOfRange(check.jacobian(), start[row], start[row + 1]),
                    check.activities()[row],
                    problem.rowLower()[row],
                    problem.rowUpper()[row],
                    y[row]);
        }
    }

    private void sort(int[] index, double[] slopes, double level, double lower, double upper, double multiplier) {
        run.checkpoint();
        boolean atUpper = upper - level < level - lower;
        double slack = atUpper ? upper - level : level - lower;
        double steepest = Arrays.stream(slopes).map(Math::abs).max().orElse(0);
        if (!(steepest > 0 && Double.isFinite(steepest))) return;
        double pressure = (atUpper ? multiplier : -multiplier) * steepest;
        // A barrier's answer stays a little inside, where the pressure is the larger of the two.
        boolean held =
                lower == upper || (pressure > NEAR && (pressure > slack / steepest || slack <= NEAR * Math.abs(level)));
        if (!held && slack > NEAR * Math.max(Math.min(1, steepest), Math.abs(level))) return;
        int[] kept =
                IntStream.range(0, index.length).filter(e -> slopes[e] != 0).toArray();
        double[] value = Arrays.stream(kept)
                .mapToDouble(e -> slopes[e] / steepest * hessian.scale[index[e]])
                .toArray();
        double length = (atUpper ? 1 : -1)
                * Math.sqrt(Arrays.stream(value).map(v -> v * v).sum());
        Arrays.setAll(value, e -> value[e] / length);
        (held ? firm : loose)
                .add(new Normal(Arrays.stream(kept).map(e -> index[e]).toArray(), value));
    }

    private double @Nullable [] search() {
        Deque<BitSet> faces = new ArrayDeque<>(List.of(new BitSet()));
        while (!faces.isEmpty() && seen.size() <= MOST_FACES) {
            BitSet face = faces.pop();
            if (!seen.add(face)) continue;
            Bending bending = bending(face);
            if (!(bending.curvature() < FLAT)) continue;
            double[] forward = bending.direction();
            double[] backward = Arrays.stream(forward).map(entry -> -entry).toArray();
            boolean negative = bending.curvature() < -allowance;
            for (double[] direction : List.of(forward, backward)) {
                double[] lower = lowerPoint(direction);
                if (lower != null) return lower;
                if (negative && crossed(direction).isEmpty()) return definedPoint(direction);
            }
            if (!negative) continue;
            for (int k = face.nextClearBit(0); k < loose.size(); k = face.nextClearBit(k + 1)) {
                BitSet smaller = (BitSet) face.clone();
                smaller.set(k);
                if (faces.size() < 10 * MOST_FACES) faces.add(smaller);
                else settled = false;
            }
            // The faces that stop each direction from leaving are the likeliest to help.
            for (double[] direction : List.of(forward, backward)) {
                BitSet stopping = crossed(direction);
                stopping.or(face);
                faces.push(stopping);
            }
        }
        settled &= seen.size() <= MOST_FACES;
        return null;
    }

    private Bending bending(BitSet face) {
        List<Normal> normals =
                Stream.concat(firm.stream(), face.stream().mapToObj(loose::get)).toList();
        try (Tangents tangents = new Tangents(x.length, normals, kernels, run)) {
            return Bending.of(hessian::times, tangents, x.length, allowance, kernels.scans(), run);
        }
    }

    private BitSet crossed(double[] direction) {
        BitSet crossed = new BitSet();
        for (int k = 0; k < loose.size(); k++) crossed.set(k, loose.get(k).dot(direction) > NEAR);
        return crossed;
    }

    private double[] step(double[] direction, double share) {
        double[] way = hessian.unscaled(direction);
        double rate = IntStream.range(0, x.length)
                .mapToDouble(col -> Math.abs(way[col]) / Math.max(1, Math.abs(x[col])))
                .max()
                .orElse(1);
        return IntStream.range(0, x.length)
                .mapToDouble(col -> Math.max(
                        problem.lower()[col], Math.min(problem.upper()[col], x[col] + share / rate * way[col])))
                .toArray();
    }

    /** Returns a trial point that is no less feasible, and lower by more than the slope that the check let pass. */
    private double @Nullable [] lowerPoint(double[] direction) {
        double[] values = new double[y.length];
        for (double share : TRIALS) {
            run.checkpoint();
            double[] trial = step(direction, share);
            double gain = check.objective() - problem.objective(trial);
            double explained = IntStream.range(0, x.length)
                    .mapToDouble(col -> Math.abs(check.residual()[col] * (trial[col] - x[col])))
                    .sum();
            problem.constraints(trial, values);
            boolean feasible = true;
            for (int row = 0; row < y.length; row++) {
                double before = check.activities()[row];
                double noise = 1e-12 * Math.max(1, Math.abs(before));
                feasible &= values[row] >= Math.min(before, problem.rowLower()[row]) - noise
                        && values[row] <= Math.max(before, problem.rowUpper()[row]) + noise;
                explained += Math.abs(y[row] * (values[row] - before));
            }
            double rounding = 1e-12 * Math.max(1e-3, Math.abs(check.objective()));
            if (feasible && Double.isFinite(gain) && gain > 2 * explained + rounding) return trial;
        }
        return null;
    }

    private double[] definedPoint(double[] direction) {
        double[] values = new double[y.length];
        for (double share : TRIALS) {
            double[] trial = step(direction, share);
            problem.constraints(trial, values);
            if (Double.isFinite(problem.objective(trial))
                    && Arrays.stream(values).allMatch(Double::isFinite)) return trial;
        }
        return x;
    }
}
