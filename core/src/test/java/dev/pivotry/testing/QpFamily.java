package dev.pivotry.testing;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Seeded families of convex quadratic programs, small enough for {@link ExactQp}. */
public enum QpFamily {
    /** Any status, and a Hessian of any rank. */
    MIXED,
    /** Feasible, with a Hessian that mostly has full rank. */
    CURVED,
    /** Every bound is tight at one point. */
    DEGENERATE,
    /** The linear part has an improving ray, which a Hessian of rank 1 may or may not close. */
    OPEN,
    /** Has no feasible point. */
    INFEASIBLE,
    /** The Hessian is a thousand to a million times smaller than the costs. */
    TINY_HESSIAN,
    /** The Hessian is a thousand to a million times larger than the costs. */
    HUGE_HESSIAN;

    /** Returns the problem of a seed. */
    public Problem generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed * values().length + ordinal());
        int columns = random.nextInt(1, 5);
        LpDraft draft = new LpDraft(
                random, random.nextInt(1, 4), columns, random.nextDouble(0.4, 1.2), this == DEGENERATE ? 2 : 9);
        draft.feasible(this == DEGENERATE ? 0 : 5);
        if (this == MIXED && random.nextInt(3) == 0) draft.shaken();
        if (this == OPEN) draft.opened();
        if (this == INFEASIBLE) draft.contradicted();
        int rank = this == CURVED ? columns + 1 : this == OPEN ? 1 : random.nextInt(1, columns + 1);
        int exponent = this == TINY_HESSIAN ? -1 : this == HUGE_HESSIAN ? 1 : 0;
        return curved(draft.build(), rank, Math.scalb(1.0, exponent * random.nextInt(10, 21)), random);
    }

    /**
     * Gives a problem the Hessian scale * F'F, with the sign that its sense needs, for a random F of small integers.
     */
    public static Problem curved(Problem problem, int rank, double scale, SplittableRandom random) {
        int n = problem.columns();
        double[][] q = new double[n][n];
        double[] f = new double[n];
        for (int k = 0; k < rank; k++) {
            Arrays.setAll(f, col -> random.nextInt(3) == 0 ? 0 : random.nextInt(-3, 4));
            for (int row = 0; row < n; row++) {
                for (int col = 0; col < n; col++) q[row][col] += problem.sense().sign() * scale * f[row] * f[col];
            }
        }
        Matrix hessian = DenseMatrix.of(q);
        return problem.toBuilder()
                .hessian(random.nextBoolean() ? hessian : hessian.toSparse())
                .build();
    }
}
