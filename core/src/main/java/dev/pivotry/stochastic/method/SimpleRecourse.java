package dev.pivotry.stochastic.method;

import dev.pivotry.check.Finding;
import dev.pivotry.lp.Draft;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.Status;
import dev.pivotry.model.VariableType;
import dev.pivotry.model.Verdict;
import dev.pivotry.twostage.Law;
import dev.pivotry.twostage.Program;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Simple recourse (Beale, section 6; Dantzig and Johnson's uncertain demand). When each row of the second stage makes
 * up its own shortfall, the expected cost is a sum of convex functions of one variable each, whatever the number of
 * scenarios. They are piecewise linear under a discrete law. A density is replaced by its conditional means over
 * slices, which can only lower the cost, and the slices are split at the solution until the true cost meets that bound.
 */
public final class SimpleRecourse {
    /** The cost is flat at its optimum, so the plan has only half the digits of the gap. */
    private static final double AIM = 1e-14;

    private static final int MOST_ROUNDS = 60;

    private final Program program;
    private final Problem first;
    private final Separation parts;

    private SimpleRecourse(Program program, Separation parts) {
        this.program = program;
        this.parts = parts;
        first = program.firstStage();
    }

    /** Returns the method for a program, or null if its recourse is not simple. */
    public static @Nullable SimpleRecourse detect(Program program) {
        Separation parts = Separation.of(program);
        return parts == null ? null : new SimpleRecourse(program, parts);
    }

    /** Returns the exact expected cost of a plan, which is infinite if it may have no recourse. */
    double costOf(double[] plan) {
        double[] needs = parts.needs(plan);
        double sum = parts.constant();
        for (int k = 0; k < needs.length; k++) sum += parts.penalties().get(k).expected(needs[k]);
        return Gaps.costOf(first, plan) + program.totalProbability() * sum;
    }

    /** Solves the program, whose first stage may have integer variables. */
    public Outcome solve(Solving solving) {
        List<Penalty> penalties = parts.penalties();
        List<Slices> slices =
                penalties.stream().map(penalty -> new Slices(penalty.law())).toList();
        boolean exact = penalties.stream().allMatch(penalty -> penalty.law() instanceof Law.Discrete);
        double allowed = first.isContinuous() ? 0 : solving.run.options().gap();
        Outcome best = null;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Outcome outcome = Outcome.of(solving.solveWhole(problem(slices), !exact), first.columns());
            double[] plan = outcome.plan();
            if (outcome.status() != Status.OPTIMAL || plan == null) {
                if (best != null && outcome.status().isLimit()) {
                    return withStatus(best, outcome.status(), best.check().message());
                }
                if (best != null) break;
                return plan == null || !Double.isFinite(outcome.cost())
                        ? outcome
                        : priced(outcome, plan, outcome.bound());
            }
            Outcome priced =
                    priced(outcome, plan, best == null ? outcome.bound() : Math.max(best.bound(), outcome.bound()));
            best = best == null || priced.cost() <= best.cost()
                    ? priced
                    : priced(best, Objects.requireNonNull(best.plan()), priced.bound());
            if (exact || Gaps.between(priced.cost(), outcome.cost()) <= AIM) break;
            double[] needs = parts.needs(plan);
            boolean split = false;
            for (int k = 0; k < needs.length; k++) {
                for (double level : penalties.get(k).criticalLevels(needs[k])) {
                    split |= slices.get(k).split(level);
                }
            }
            if (!split) break;
        }
        Outcome last = Objects.requireNonNull(best);
        double gap = Math.abs(Gaps.between(last.cost(), last.bound()));
        if (gap <= allowed + Gaps.ACCEPTED) return last;
        return withStatus(last, Status.IMPRECISE, "the expected cost and its bound leave a gap of " + (float) gap);
    }

    private Outcome priced(Outcome outcome, double[] plan, double bound) {
        double cost = costOf(plan);
        Verdict own = outcome.check();
        double gap = Math.abs(Gaps.between(cost, bound));
        Finding check = new Finding(own.passed(), own.primal(), own.dual(), gap, program.sign() * cost, own.message());
        return new Outcome(outcome.status(), plan, cost, gap <= Gaps.ACCEPTED ? Math.min(cost, bound) : bound, check);
    }

    private static Outcome withStatus(Outcome outcome, Status status, String message) {
        return new Outcome(
                status, outcome.plan(), outcome.cost(), outcome.bound(), Finding.of(status.isLimit(), message));
    }

    /** The first stage, and for each penalty a variable s with T x + s = 0 that carries its cost. */
    private Problem problem(List<Slices> slices) {
        Draft draft = Draft.from(first, first::cost, first::columnLower, first::columnUpper);
        for (Penalty penalty : parts.penalties()) {
            int col = draft.addColumn(0, penalty.least(), penalty.most(), VariableType.CONTINUOUS);
            draft.addEntry(draft.addRow(0, 0), col, 1);
        }
        parts.addSupplies(draft, first.rows());
        double total = program.totalProbability();
        Problem.Builder builder = draft.toBuilder(Sense.MINIMIZE).constant(first.constant() + total * parts.constant());
        for (int k = 0; k < slices.size(); k++) {
            builder.piecewiseCost(
                    first.columns() + k,
                    parts.penalties().get(k).function(slices.get(k).law(), total));
        }
        return builder.build();
    }
}
