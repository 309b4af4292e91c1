package dev.pivotry.analysis;

import dev.pivotry.check.RayCheck;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Method;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.util.BitSet;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a conflict that a user's own solves will confirm.
 *
 * <p>A member with a faint multiplier is needed only to shut out points that lie very far away, where the check's
 * relative tolerance lets either answer pass. So such a conflict is solved again from scratch, whole and without each
 * faint member, and its ray must cancel to rounding error. If any of this fails, faint members leave the model as far
 * as it stays infeasible, and the filter runs on the rest. Where no conflict is confirmed, the first irreducible one
 * stands.
 */
final class ConflictSearch {
    /** A multiplier below this is faint; a ray's largest entry is 1. */
    private static final double FAINT = 1e-6;

    /** Each costs a solve, and the faintest are the likeliest to fail. */
    private static final int MOST_FAINT = 100;

    private static final int MOST_ROUNDS = 12;

    /** The filter whose result stands. */
    DeletionFilter best;

    private final Subsystem whole;
    private final Subsolver solver;
    private final BitSet allowed;
    private @Nullable Basis basis;

    ConflictSearch(Solution infeasible, Subsolver solver) {
        this.solver = solver;
        whole = Subsystem.of(infeasible.problem());
        allowed = whole.all();
        basis = infeasible.basis().orElse(null);
        best = new DeletionFilter(whole, whole.all(), infeasible.ray().orElseThrow(), solver);
    }

    /** Searches, or throws an {@link AnalysisException} at a limit. */
    void run() {
        DeletionFilter filter = best;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            filter.run();
            BitSet faint = faint(filter);
            boolean confirmed = filter.isIrreducible() && isConfirmed(filter, faint);
            if (confirmed || (filter.isIrreducible() && !best.isIrreducible())) best = filter;
            double[] ray = confirmed ? null : setAside(faint);
            if (ray == null) return;
            filter = new DeletionFilter(whole, (BitSet) allowed.clone(), ray, solver);
        }
    }

    private static BitSet faint(DeletionFilter filter) {
        double[] sizes = filter.frame.multiplierSizes(filter.ray);
        BitSet faint = new BitSet();
        filter.result().stream()
                .filter(member -> sizes[member] < FAINT)
                .boxed()
                .sorted(Comparator.comparingDouble(member -> sizes[member]))
                .limit(MOST_FAINT)
                .forEach(faint::set);
        return faint;
    }

    private boolean isConfirmed(DeletionFilter filter, BitSet faint) {
        if (faint.isEmpty()) return true;
        BitSet members = filter.result();
        Subsystem frame = filter.frame.around(members);
        Problem conflict = frame.problem(members);
        return RayCheck.infeasibility(conflict, frame.gather(filter.ray)).dual() <= DeletionFilter.CANCELLED
                && solver.afresh(conflict) == Status.INFEASIBLE
                && faint.stream()
                        .allMatch(member ->
                                solver.afresh(frame.problem(Subsystem.without(members, member))) == Status.OPTIMAL);
    }

    /** Takes out of the model those members that it can spare. Returns the ray of the rest, or null if none went. */
    private double @Nullable [] setAside(BitSet members) {
        double[] ray = null;
        for (int member : members.stream().toArray()) {
            solver.progress(() -> "conflict: looking for one that rounding error does not blur");
            Problem rest = whole.problem(Subsystem.without(allowed, member));
            Solution solution = solver.solve(rest, Method.DUAL, basis);
            if (solution.status() != Status.INFEASIBLE) continue;
            allowed.clear(member);
            basis = solution.basis().orElse(null);
            ray = solution.ray().orElseThrow();
        }
        return ray;
    }
}
