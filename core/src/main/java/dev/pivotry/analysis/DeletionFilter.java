package dev.pivotry.analysis;

import dev.pivotry.check.RayCheck;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Method;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks an infeasible set of rows and bounds until every member is needed.
 *
 * <p>The set shrinks to the support of its Farkas ray, as long as a solve confirms that. Then each member in turn is
 * left out, and the rest solved from the last basis. If they are still infeasible, the set shrinks again. If not, the
 * member is needed, in this set and in every smaller one. The set is infeasible at all times, so a limit loses nothing.
 */
final class DeletionFilter {
    /** The share of its largest term up to which a column's sum under a ray is rounding error, as in the check. */
    static final double CANCELLED = 1e-13;

    Subsystem frame;

    /** The proof that the members are infeasible, by the whole problem's rows. */
    double[] ray;

    private final Subsolver solver;
    private final BitSet needed;
    private BitSet members;
    private @Nullable Basis basis;
    private boolean finished;

    /** Starts from an infeasible set and its ray. */
    DeletionFilter(Subsystem whole, BitSet infeasible, double[] ray, Subsolver solver) {
        this.solver = solver;
        this.ray = ray;
        frame = whole;
        needed = crossedBounds();
        finished = !needed.isEmpty();
        members = finished ? needed : infeasible;
    }

    private BitSet crossedBounds() {
        Problem problem = frame.whole;
        BitSet crossed = new BitSet();
        for (int col = 0; col < problem.columns() && crossed.isEmpty(); col++) {
            if (problem.columnLower(col) <= problem.columnUpper(col)) continue;
            crossed.set(frame.lower(col));
            crossed.set(frame.upper(col));
        }
        for (int row = 0; row < problem.rows() && crossed.isEmpty(); row++) {
            if (problem.rowLower(row) > problem.rowUpper(row)) crossed.set(row);
        }
        return crossed;
    }

    /** Returns the smallest set so far that is proved infeasible. */
    BitSet result() {
        return finished ? members : support();
    }

    /** Returns whether every member of the result was proved to be needed. */
    boolean isIrreducible() {
        return finished && needed.equals(members);
    }

    private BitSet support() {
        BitSet used = frame.support(ray, members, CANCELLED);
        return RayCheck.infeasibility(frame.problem(used), frame.gather(ray)).passed() ? used : members;
    }

    /** Runs the filter, or throws an {@link AnalysisException} at a limit. */
    void run() {
        if (finished) return;
        settle();
        for (int member = members.nextSetBit(0); member >= 0; member = members.nextSetBit(member + 1)) {
            if (needed.get(member)) continue;
            solver.progress(() -> "conflict: " + members.cardinality() + " rows and bounds, of which "
                    + needed.cardinality() + " are known to be needed");
            Status status = attempt(Subsystem.without(members, member));
            if (status == Status.INFEASIBLE) settle();
            if (status == Status.OPTIMAL) needed.set(member);
        }
        needed.and(members);
        finished = true;
    }

    /** Shrinks the set until its ray uses all of it, and then takes what the basis proves. */
    private void settle() {
        for (BitSet used = support(); basis == null || !used.equals(members); used = support()) {
            if (attempt(used) != Status.INFEASIBLE || basis == null) return;
        }
        needed.or(Circuit.needed(frame, members, basis, solver));
    }

    /** Solves a part of the set, which takes its place if it is infeasible. A frame that is half empty is renewed. */
    private Status attempt(BitSet part) {
        boolean renew = basis == null || 2 * part.get(0, frame.whole.rows()).cardinality() < frame.rows.length;
        Subsystem within = renew ? frame.around(part) : frame;
        Solution solution = solver.solve(within.problem(part), Method.DUAL, renew ? null : basis);
        if (solution.status() == Status.INFEASIBLE) {
            ray = within.spread(solution.ray().orElseThrow());
            frame = within;
            members = part;
            basis = solution.basis().orElse(null);
        }
        return solution.status();
    }
}
