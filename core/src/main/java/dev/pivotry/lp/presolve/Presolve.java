package dev.pivotry.lp.presolve;

import dev.pivotry.model.Problem;
import dev.pivotry.run.Run;
import java.util.Optional;

/**
 * Runs the rules in order. The cheap ones follow each change through two queues; the others sweep the whole model, in
 * rounds that go on while they remove enough.
 */
public final class Presolve {
    /** With fewer rows and columns together, a method is done before presolve would be. */
    private static final int FEWEST_LINES = 50;

    /** From this share of nonzeros on, no rule finds anything to remove. */
    private static final double FULL = 0.25;

    /** From this share on, the copies of a large matrix would take more memory than its tableau. */
    private static final double CROWDED = 0.1;

    private static final int LARGE_ENTRIES = 100_000;

    /** The share of the rows and columns, or of the entries, that a round must remove to earn another. */
    private static final double WORTH_A_ROUND = 0.02;

    /** The work allowed, in sweeps over the model. */
    private static final int SWEEPS = 300;

    private final WorkingModel model;
    private final DominatedColumns dominatedColumns;
    private int linesBefore;
    private long entriesBefore;

    private Presolve(WorkingModel model) {
        this.model = model;
        dominatedColumns = new DominatedColumns(model);
    }

    /** Returns whether a problem is linear, and neither so small nor so dense that presolve would only cost time. */
    public static boolean pays(Problem problem) {
        if (problem.hessian().isPresent() || problem.rows() + (long) problem.columns() < FEWEST_LINES) return false;
        long entries = problem.matrix().nonzeros();
        return entries <= (entries < LARGE_ENTRIES ? FULL : CROWDED) * problem.rows() * problem.columns();
    }

    /**
     * Reduces a linear program whose bounds do not cross. Integer columns must have whole bounds, and stay integer.
     *
     * @return nothing if no rule applies, or if the reduced problem's numbers would be out of range
     * @throws dev.pivotry.run.Stopped at a limit
     */
    public static Optional<Reduction> reduce(Problem problem, Run run) {
        WorkingModel model = new WorkingModel(problem, new Effort(run::checkpoint));
        new Presolve(model).run();
        return Reduction.of(problem, model);
    }

    private void run() {
        rounds();
        mark();
        if (followChanges()) BoundTightening.apply(model);
        duplicates();
        if (followChanges()) DependentRows.apply(model);
        if (followChanges()) SlackSingleton.apply(model);
        // One dependent row less can leave singletons that dominate much of a network, so it always earns a round.
        boolean anchored = model.tally[Rule.DEPENDENT_ROW.ordinal()] > 0;
        while (followChanges() && (anchored || hasShrunk())) {
            anchored = false;
            rounds();
            mark();
            duplicates();
            if (followChanges()) SlackSingleton.apply(model);
        }
    }

    private void rounds() {
        do {
            model.activities.renewAllowance();
            for (int row = 0; row < model.rows.count(); row++) {
                model.effort.pace(row);
                if (!model.rowGone[row] && !model.activities.isKnown(row)) model.changedRows.add(row);
            }
            followChanges();
            mark();
            if (isOpen()) dominatedColumns.apply();
            if (followChanges()) Aggregator.apply(model);
        } while (followChanges() && hasShrunk());
    }

    private void duplicates() {
        if (followChanges()) DuplicateRows.apply(model);
        if (followChanges()) DuplicateColumns.apply(model);
    }

    /** Applies the cheap rules until nothing changes, and returns whether presolve may go on. */
    private boolean followChanges() {
        Queue rows = model.changedRows;
        Queue columns = model.changedColumns;
        while (rows.size() + columns.size() > 0 && isOpen()) {
            for (int k = columns.size(); k > 0 && isOpen(); k--) ColumnRules.apply(model, columns.take());
            for (int k = rows.size(); k > 0 && isOpen(); k--) RowRules.apply(model, rows.take());
        }
        return isOpen();
    }

    private boolean isOpen() {
        return model.farkas == null && model.effort.spent() <= SWEEPS * model.originalSize;
    }

    private void mark() {
        linesBefore = model.rowsLeft + model.columnsLeft;
        entriesBefore = model.matrix.entries();
    }

    private boolean hasShrunk() {
        return model.rowsLeft + model.columnsLeft < (1 - WORTH_A_ROUND) * linesBefore
                || model.matrix.entries() < (1 - WORTH_A_ROUND) * entriesBefore;
    }
}
