package dev.pivotry.testing;

import dev.pivotry.model.Problem;
import java.util.SplittableRandom;

/** Seeded families of small linear programs. Each mixes free, fixed and ranged lines, both senses and both storages. */
public enum LpFamily {
    /** Any status. */
    MIXED,
    /** Has an optimum. */
    OPTIMAL,
    /** Has an optimum; every bound is tight at one point, and many multipliers are zero. */
    DEGENERATE,
    /** One of the first three, with rows and columns scaled by powers of two up to a million either way. */
    BADLY_SCALED,
    /** Has no feasible point, and may have an improving ray too. */
    INFEASIBLE,
    /** Feasible, with an improving ray. */
    UNBOUNDED,
    /** No rows, no columns, or next to no entries. */
    EMPTY,
    /** Has rows and columns that depend on others. */
    DUPLICATES,
    /** Far more rows than columns. */
    TALL,
    /** Far more columns than rows. */
    WIDE;

    /** Returns the problem of a seed. */
    public Problem generate(long seed) {
        return generate(new SplittableRandom(seed * values().length + ordinal()));
    }

    private Problem generate(SplittableRandom random) {
        int rows = random.nextInt(1, 11);
        int columns = random.nextInt(1, 11);
        double density = random.nextDouble(0.3, 1.2);
        LpDraft draft = new LpDraft(random, rows, columns, density, this == DEGENERATE ? 2 : 9);
        return switch (this) {
            case MIXED -> anyStatus(draft, random);
            case OPTIMAL -> draft.feasible(5).bounded().build();
            case DEGENERATE -> draft.feasible(0).bounded().build();
            case BADLY_SCALED ->
                Variants.disguised(
                        values()[random.nextInt(3)].generate(random),
                        random,
                        () -> Math.scalb(1.0, random.nextInt(-20, 21)));
            case INFEASIBLE -> draft.feasible(3).contradicted().build();
            case UNBOUNDED -> draft.feasible(3).opened().build();
            case EMPTY -> anyStatus(new LpDraft(random, rows % 3, columns % 4, density / 5, 9), random);
            case DUPLICATES -> anyStatus(draft.withDuplicates(), random);
            case TALL -> anyStatus(new LpDraft(random, 20 * rows, 1 + columns / 3, density, 9), random);
            case WIDE -> anyStatus(new LpDraft(random, 1 + rows / 3, 20 * columns, density, 9), random);
        };
    }

    private static Problem anyStatus(LpDraft draft, SplittableRandom random) {
        draft.feasible(random.nextInt(8));
        if (random.nextInt(3) > 0) draft.bounded();
        if (random.nextInt(3) == 0) draft.shaken();
        return draft.build();
    }
}
