package dev.pivotry.twostage;

import dev.pivotry.check.SecondStage;
import dev.pivotry.lp.Draft;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;

/** A second stage that takes the values of one scenario after another. */
public final class Scenario {
    private static final double ROUNDING = 1e-11;

    private final Program program;
    private final Target[] targets;
    private final int[] positions;
    private final SecondStage stage;

    /** Makes one that has no values yet. */
    public Scenario(Program program) {
        this.program = program;
        targets = program.targets().toArray(Target[]::new);
        positions = program.layout().positions();
        stage = program.layout().stage().copy();
    }

    /** Returns the numbers as they stand. */
    public SecondStage stage() {
        return stage;
    }

    /** Takes a value for each random number. */
    public Scenario set(double[] values) {
        for (int k = 0; k < targets.length; k++) {
            Target target = targets[k];
            switch (target.kind()) {
                case SIDE -> {
                    stage.rowLower()[target.row() - program.firstRows()] = bound(values[k] + target.below());
                    stage.rowUpper()[target.row() - program.firstRows()] = bound(values[k] + target.above());
                }
                case ENTRY -> stage.value()[positions[k]] = values[k];
                case COST -> stage.cost()[target.col()] = program.sign() * values[k];
                case LOWER, UPPER, FIXED -> {
                    if (target.kind() != Target.Kind.UPPER) stage.lower()[target.col()] = bound(values[k]);
                    if (target.kind() != Target.Kind.LOWER) stage.upper()[target.col()] = bound(values[k]);
                }
            }
        }
        return this;
    }

    private double bound(double value) {
        return program.isHomogeneous() ? Program.cone(value) : value;
    }

    /** Returns T x. */
    double[] supplied(double[] plan) {
        double[] sums = new double[stage.rows()];
        for (int col = 0; col < plan.length; col++) {
            if (plan[col] == 0) continue;
            for (int e = stage.start()[col]; e < stage.start()[col + 1]; e++) {
                sums[stage.index()[e]] += stage.value()[e] * plan[col];
            }
        }
        return sums;
    }

    /** Returns the problem in the second stage's variables that follows a plan, to be minimised. */
    public Problem.Builder after(double[] plan) {
        double[] supplied = supplied(plan);
        Draft draft = new Draft();
        for (int row = 0; row < supplied.length; row++) {
            draft.addRow(left(stage.rowLower()[row], supplied[row]), left(stage.rowUpper()[row], supplied[row]));
        }
        addColumns(draft, 0, 1);
        double constant = 0;
        for (int col = 0; col < plan.length; col++) constant += stage.cost()[col] * plan[col];
        return draft.toBuilder(Sense.MINIMIZE).constant(constant);
    }

    /** A plan that lies on a feasibility cut leaves rounding error here, which would prove an empty row infeasible. */
    private static double left(double bound, double supplied) {
        return Math.abs(bound - supplied) <= ROUNDING * Math.max(1, Math.abs(supplied)) ? 0 : bound - supplied;
    }

    /** Adds the second stage's columns, whose rows start at an offset, with a multiple of their costs. */
    void addColumns(Draft draft, int offset, double weight) {
        for (int col = stage.firstColumns(); col < stage.columns(); col++) {
            int at = draft.addColumn(
                    weight * stage.cost()[col],
                    stage.lower()[col],
                    stage.upper()[col],
                    program.core().type(col));
            addEntries(draft, col, offset, at);
        }
    }

    /** Adds the entries of one column to a draft's column. */
    void addEntries(Draft draft, int col, int offset, int at) {
        for (int e = stage.start()[col]; e < stage.start()[col + 1]; e++) {
            draft.addEntry(offset + stage.index()[e], at, stage.value()[e]);
        }
    }
}
