package dev.pivotry.stochastic.method;

import dev.pivotry.check.RecourseCheck;
import dev.pivotry.lp.Draft;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Method;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.VariableType;
import dev.pivotry.twostage.RangeResult;
import dev.pivotry.twostage.Sweeps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The L-shaped method's model of a program: the first stage, the feasibility cuts, and for each group of scenarios a
 * variable t that its optimality cuts hold above the group's mean recourse cost. The basis lasts from round to round.
 */
final class Master {
    /** A cut is dropped once it has been slack in this many solves in a row. */
    private static final int IDLE_SOLVES = 4;

    /** A cut must lift its group's model by this share of its value. */
    private static final double LIFT = 1e-12;

    private static final int FEASIBILITY = -1;

    private final Problem first;
    private final Solving solving;
    private final List<Cut> cuts = new ArrayList<>();

    /** The probability of each group, or zero while it has no cut. */
    private final double[] weights;

    private final BasisStatus[] columnStatus;
    private final BasisStatus[] rowStatus;

    /** Whether a feasibility cut has moved since the last solve. */
    private boolean tightened;

    private static final class Cut {
        final int group;
        final double[] terms;
        BasisStatus status = BasisStatus.BASIC;
        int idle;

        Cut(int group, double[] terms) {
            this.group = group;
            this.terms = terms;
        }
    }

    Master(Problem first, int groups, Solving solving) {
        this.first = first;
        this.solving = solving;
        weights = new double[groups];
        columnStatus = new BasisStatus[first.columns() + groups];
        rowStatus = new BasisStatus[first.rows()];
        Arrays.fill(columnStatus, BasisStatus.AT_LOWER);
        Arrays.fill(rowStatus, BasisStatus.BASIC);
    }

    /** Adds what a sweep at a plan shows that the model lacks, and returns whether there was any. */
    boolean learn(Sweeps.Sweep sweep, double[] plan) {
        int known = cuts.size();
        double[] levels = new double[weights.length];
        Arrays.fill(levels, Double.NEGATIVE_INFINITY);
        for (Cut cut : cuts) {
            if (cut.group == FEASIBILITY) continue;
            levels[cut.group] = Math.max(levels[cut.group], RecourseCheck.valueAt(cut.terms, plan));
        }
        List<RangeResult> ranges = sweep.ranges();
        for (int group = 0; group < weights.length; group++) {
            List<RangeResult> members = ranges.subList(
                    group * ranges.size() / weights.length, (group + 1) * ranges.size() / weights.length);
            if (members.stream().allMatch(RangeResult::isWhole)) addOptimalityCut(group, members, plan, levels[group]);
        }
        for (RangeResult range : ranges) {
            double[] terms = range.feasibilityCut();
            if (terms != null) addFeasibilityCut(terms);
        }
        return cuts.size() > known || tightened;
    }

    private void addOptimalityCut(int group, List<RangeResult> members, double[] plan, double level) {
        double weight = members.stream().mapToDouble(RangeResult::weight).sum();
        if (weight == 0) return;
        double[] terms = new double[plan.length + 1];
        for (RangeResult range : members) {
            for (int k = 0; k < terms.length; k++) terms[k] += range.cut()[k];
        }
        for (int k = 0; k < terms.length; k++) terms[k] /= weight;
        double value = RecourseCheck.valueAt(terms, plan);
        if (value - level <= LIFT * Math.abs(value)) return;
        Cut cut = new Cut(group, terms);
        if (weights[group] == 0) {
            cut.status = BasisStatus.AT_LOWER;
            columnStatus[plan.length + group] = BasisStatus.BASIC;
        }
        weights[group] = weight;
        cuts.add(cut);
    }

    /** Of parallel cuts only the deepest is kept. */
    private void addFeasibilityCut(double[] terms) {
        int n = terms.length - 1;
        for (Cut cut : cuts) {
            if (cut.group != FEASIBILITY || !Arrays.equals(cut.terms, 0, n, terms, 0, n)) continue;
            tightened |= terms[n] > cut.terms[n];
            cut.terms[n] = Math.max(cut.terms[n], terms[n]);
            return;
        }
        cuts.add(new Cut(FEASIBILITY, terms.clone()));
    }

    /** Drops the optimality cuts that have long been slack. Convergence allows that only when the best plan changes. */
    void prune() {
        cuts.removeIf(cut -> cut.group != FEASIBILITY && cut.idle >= IDLE_SOLVES);
    }

    /** Minimises the model within a distance of a plan in every variable. */
    Solution solveNear(double[] centre, double radius) {
        tightened = false;
        Solution solution = solve(problem(
                col -> Math.max(first.columnLower(col), Math.min(first.columnUpper(col), centre[col] - radius)),
                col -> Math.min(first.columnUpper(col), Math.max(first.columnLower(col), centre[col] + radius)),
                1));
        if (solution.status() == Status.OPTIMAL) solution.basis().ifPresent(this::keep);
        return solution;
    }

    /** Minimises the model everywhere, which bounds the optimum once every group has a cut. */
    Solution solveEverywhere() {
        return solve(problem(first::columnLower, first::columnUpper, 1));
    }

    /** Finds any plan that meets the first stage and the feasibility cuts. */
    Solution anyPlan() {
        return solve(problem(first::columnLower, first::columnUpper, 0));
    }

    private Solution solve(Problem problem) {
        BasisStatus[] rows = Stream.concat(
                        Arrays.stream(rowStatus), cuts.stream().map(cut -> cut.status))
                .toArray(BasisStatus[]::new);
        Solution solution = solving.solvePart(problem, Method.DUAL, new Basis(columnStatus, rows));
        return solution.status() == Status.IMPRECISE ? solving.solvePart(problem, Method.AUTO, null) : solution;
    }

    private Problem problem(IntToDoubleFunction least, IntToDoubleFunction most, double share) {
        int n = first.columns();
        Draft draft = Draft.from(first, col -> share * first.cost(col), least, most);
        for (double weight : weights) {
            double reach = weight > 0 ? Double.POSITIVE_INFINITY : 0;
            draft.addColumn(share * weight, -reach, reach, VariableType.CONTINUOUS);
        }
        for (Cut cut : cuts) {
            int row = draft.addRow(cut.terms[n], Double.POSITIVE_INFINITY);
            for (int col = 0; col < n; col++) draft.addEntry(row, col, -cut.terms[col]);
            if (cut.group != FEASIBILITY) draft.addEntry(row, n + cut.group, 1);
        }
        return draft.toBuilder(Sense.MINIMIZE).constant(first.constant()).build();
    }

    private void keep(Basis basis) {
        Arrays.setAll(columnStatus, basis::column);
        Arrays.setAll(rowStatus, basis::row);
        int row = rowStatus.length;
        for (Cut cut : cuts) {
            cut.status = basis.row(row++);
            cut.idle = cut.status == BasisStatus.BASIC ? cut.idle + 1 : 0;
        }
    }
}
