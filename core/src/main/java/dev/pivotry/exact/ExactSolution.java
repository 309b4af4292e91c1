package dev.pivotry.exact;

import dev.pivotry.linalg.modular.Quotients;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Constraint;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import java.time.Duration;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An answer in fractions, verified with no tolerance. Immutable. The parts mean what they mean in {@link Solution}, and
 * asking for one that does not exist throws {@link IllegalStateException}.
 */
public final class ExactSolution {
    private final Solution floating;
    private final Verification.Proved proved;
    private final @Nullable Basis basis;
    private final long pivots;
    private final Duration time;

    ExactSolution(Solution floating, Verification.Proved proved, @Nullable Basis basis, long pivots, Duration time) {
        this.floating = floating;
        this.proved = proved;
        this.basis = basis;
        this.pivots = pivots;
        this.time = time;
    }

    /** Returns what was proved, or the limit that ended the work. It may differ from the floating-point status. */
    public Status status() {
        return proved.status();
    }

    /** Returns the floating-point solution that the proof started from. */
    public Solution floating() {
        return floating;
    }

    /** Returns the optimum. */
    public BigFraction objective() {
        return part(proved.objective(), "optimum").get(0);
    }

    /** Returns whether there is a point: an optimal one, or the start of an unbounded ray. */
    public boolean hasValues() {
        return proved.values() != null;
    }

    /** Returns the value of each variable. */
    public Fractions values() {
        return part(proved.values(), "values");
    }

    /** Returns the value of a variable of the model that was solved. */
    public BigFraction value(Variable variable) {
        return value(variable.name());
    }

    /** Returns the value of the variable with this name. */
    public BigFraction value(String variableName) {
        return values().get(known(problem().columnIndex(variableName), "variable", variableName));
    }

    /** Returns the left-hand side of each row. */
    public Fractions activities() {
        return part(proved.activities(), "activities");
    }

    /** Returns the optimum's change per unit of each right-hand side. */
    public Fractions duals() {
        return part(proved.duals(), "duals");
    }

    /** Returns the dual of a constraint of the model that was solved. */
    public BigFraction dual(Constraint constraint) {
        return dual(constraint.name());
    }

    /** Returns the dual of the constraint with this name. */
    public BigFraction dual(String constraintName) {
        return duals().get(known(problem().rowIndex(constraintName), "constraint", constraintName));
    }

    /** Returns the reduced costs, c - A'y. */
    public Fractions reducedCosts() {
        return part(proved.reducedCosts(), "reduced costs");
    }

    /** Returns the proof of an infeasible or unbounded problem, as {@link Solution#ray()} describes it. */
    public Optional<Fractions> ray() {
        return Optional.ofNullable(proved.ray()).map(Fractions::new);
    }

    /** Returns the basis of {@link #values()}. */
    public Optional<Basis> basis() {
        return Optional.ofNullable(basis);
    }

    /** Returns the number of pivots that were made in exact arithmetic. */
    public long pivots() {
        return pivots;
    }

    /** Returns the wall time of the proof, without that of the floating-point solve. */
    public Duration time() {
        return time;
    }

    private Problem problem() {
        return floating.problem();
    }

    private Fractions part(@Nullable Quotients part, String name) {
        if (part == null) throw new IllegalStateException("the status is " + status().label() + ", with no " + name);
        return new Fractions(part);
    }

    private static int known(int index, String kind, String name) {
        if (index < 0) throw new IllegalArgumentException("the model has no " + kind + " named " + name);
        return index;
    }
}
