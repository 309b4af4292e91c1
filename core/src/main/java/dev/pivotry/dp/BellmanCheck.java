package dev.pivotry.dp;

import dev.pivotry.check.Finding;
import dev.pivotry.run.Run;
import java.util.Optional;

/**
 * Checks a table as a linear program's duals are checked. If no arc is cheaper than the difference of the costs at its
 * ends, the cost of the best root bounds every plan; so a plan that attains it is optimal.
 */
final class BellmanCheck {
    /** The check's usual tolerance, relative to the largest term; far above the rounding of any sum that fits. */
    private static final double TOLERANCE = 1e-7;

    private BellmanCheck() {}

    static Finding of(Sweep sweep, Optional<? extends Plan<?, ?>> plan, Run run) {
        Lattice<?, ?> lattice = sweep.lattice;
        double sign = lattice.sense.sign();
        double worst = 0;
        double largest = 1;
        for (int arc = 0; arc < lattice.arcs(); arc++) {
            Sweep.poll(arc, run);
            double near = sweep.costs[sweep.backward ? lattice.tails[arc] : lattice.heads[arc]];
            double beyond = sweep.costs[sweep.far[arc]];
            if (Double.isInfinite(beyond)) continue;
            double size = Math.max(1, Math.max(Math.abs(beyond), Math.abs(lattice.returns[arc])));
            worst = Math.max(worst, (near - (sign * lattice.returns[arc] + beyond)) / size);
            if (sweep.tight.get(arc)) largest = Math.max(largest, size);
        }
        double bound = (sweep.backward ? lattice.starts : lattice.ends)
                .stream()
                        .mapToDouble(root -> sweep.costs[root] + sign * sweep.bonus(root))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
        if (!(worst <= TOLERANCE)) return Finding.of(false, "a decision is better than the table says");
        if (plan.isEmpty()) {
            boolean none = bound == Double.POSITIVE_INFINITY;
            return Finding.of(none, none ? "no decisions lead from a start to an end" : "the table's plan is missing");
        }
        double value = plan.get().value();
        double gap = Math.abs(sign * value - bound) / Math.max(largest, Math.abs(value));
        String message = gap <= TOLERANCE
                ? "the plan attains the table's value, which no decision improves"
                : "the plan does not attain the table's value";
        return new Finding(gap <= TOLERANCE, 0, worst, gap, value, message);
    }
}
