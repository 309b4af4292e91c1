package dev.pivotry.qp;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether an objective curves the right way: up if it is minimised, and down if it is maximised.
 *
 * @param grade the answer
 * @param message what is wrong, and along which variables; empty if nothing is
 */
public record Convexity(Grade grade, String message) {
    /** The share of each diagonal entry that makes up for rounding, so that a singular Hessian passes at any scale. */
    private static final double ROUNDING = 1e-10;

    /** A wrong eigenvalue within this share of the largest one's size is put down to data with few digits. */
    private static final double SLIGHT = 1e-5;

    private static final int POWER_STEPS = 100;

    /** A variable is named if its rate in the wrong direction is this share of the largest. */
    private static final double NAMED_SHARE = 1e-6;

    private static final int MOST_NAMES = 5;

    /** The answers. */
    public enum Grade {
        CONVEX,
        /** Curves the wrong way so slightly that it is solved all the same. */
        NEARLY_CONVEX,
        NOT_CONVEX
    }

    /** Tests an objective block by block. Only a block that is not diagonally dominant is factored. */
    public static Convexity of(Problem problem, Kernels kernels, Run run) {
        Convexity found = new Convexity(Grade.CONVEX, "");
        Matrix hessian = problem.hessian().orElse(null);
        if (hessian == null) return found;
        List<HessianBlock> blocks = HessianBlock.split(hessian, problem.sense().sign(), run);
        double largest = 0;
        for (HessianBlock block : blocks) {
            if (block.isDominant(run)) continue;
            Definiteness test = Definiteness.of(block, kernels, run);
            double[] slight = test.witness(k -> ROUNDING * block.diagonal(k));
            if (slight == null) continue;
            if (largest == 0) {
                for (HessianBlock other : blocks) largest = Math.max(largest, spectralRadius(other, run));
            }
            double shift = SLIGHT * largest * (1 + ROUNDING);
            double[] clear = singleWitness(block, shift);
            if (clear == null) clear = test.witness(k -> shift);
            if (clear != null) return fault(Grade.NOT_CONVEX, problem, block, clear);
            if (found.grade == Grade.CONVEX) found = fault(Grade.NEARLY_CONVEX, problem, block, slight);
        }
        return found;
    }

    /** Returns a variable that curves down on its own, the plainest evidence, as a direction; or null. */
    private static double @Nullable [] singleWitness(HessianBlock block, double shift) {
        for (int k = 0; k < block.size(); k++) {
            if (block.diagonal(k) >= -shift) continue;
            double[] direction = new double[block.size()];
            direction[k] = 1;
            return direction;
        }
        return null;
    }

    /** Estimates the largest size of an eigenvalue, from below, by the power method. */
    private static double spectralRadius(HessianBlock block, Run run) {
        double[] x = new SplittableRandom(1).doubles(block.size(), -1, 1).toArray();
        normalise(x);
        double radius = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            x = block.times(x, run);
            double before = radius;
            radius = normalise(x);
            if (radius == before) break;
        }
        return radius;
    }

    /** Gives a vector the length 1, and returns the length that it had. */
    private static double normalise(double[] x) {
        double unit = largestSize(x);
        if (unit == 0) return 0;
        double length = unit
                * Math.sqrt(Arrays.stream(x).map(v -> v / unit * (v / unit)).sum());
        Arrays.setAll(x, k -> x[k] / length);
        return length;
    }

    private static double largestSize(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElse(0);
    }

    private static Convexity fault(Grade grade, Problem problem, HessianBlock block, double[] direction) {
        double least = NAMED_SHARE * largestSize(direction);
        List<Integer> moving = IntStream.range(0, direction.length)
                .filter(k -> !(Math.abs(direction[k]) <= least))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(direction[k])))
                .toList();
        String names = moving.stream()
                .limit(MOST_NAMES)
                .sorted()
                .map(k -> problem.columnName(block.members[k]))
                .collect(Collectors.joining(", "));
        if (moving.size() > MOST_NAMES) names += " and " + (moving.size() - MOST_NAMES) + " more";
        String along = moving.size() == 1 ? " along variable " + names : " along a combination of " + names;
        boolean minimised = problem.sense() == Sense.MINIMIZE;
        String shape = minimised ? "convex" : "concave";
        String curves = ": it curves " + (minimised ? "down" : "up") + along;
        return new Convexity(
                grade,
                grade == Grade.NEARLY_CONVEX
                        ? "the objective is not quite " + shape + curves
                                + ", by less than 1e-5 of its largest curvature, so an optimum may be only local"
                        : "the objective is not " + shape + (minimised ? "" : ", so maximising it is non-convex")
                                + curves);
    }
}
