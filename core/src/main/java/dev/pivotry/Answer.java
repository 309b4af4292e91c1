package dev.pivotry;

import dev.pivotry.model.Backend;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Bounded;
import dev.pivotry.model.Constraint;
import dev.pivotry.model.Method;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.model.Verdict;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The solution of a {@link Problem}, which is indexed by name. */
record Answer(
        Problem problem,
        Evidence evidence,
        OptionalInt optimalFaceDimension,
        @Nullable Tree tree,
        Method method,
        Backend backend,
        int threads,
        long iterations,
        Duration time)
        implements Solution {

    /** What a tree search adds to an answer. */
    record Tree(double bound, long nodes) {}

    @Override
    public Status status() {
        return evidence.status();
    }

    @Override
    public double objective() {
        if (status() == Status.UNBOUNDED) return problem.sense().sign() * Double.NEGATIVE_INFINITY;
        return check().passed() ? check().objective() : Double.NaN;
    }

    @Override
    public double bound() {
        if (tree != null) return tree.bound();
        return status() == Status.OPTIMAL ? objective() : Double.NaN;
    }

    @Override
    public long nodes() {
        return tree == null ? 0 : tree.nodes();
    }

    @Override
    public boolean hasValues() {
        return evidence.values() != null;
    }

    @Override
    public double[] values() {
        return present(evidence.values(), "values").clone();
    }

    @Override
    public double value(Variable variable) {
        throw notByName(variable);
    }

    @Override
    public double value(String variableName) {
        return present(evidence.values(), "values")[found(problem.columnIndex(variableName), variableName)];
    }

    @Override
    public double[] activities() {
        return present(evidence.activities(), "values").clone();
    }

    @Override
    public double activity(Constraint constraint) {
        throw notByName(constraint);
    }

    @Override
    public boolean hasDuals() {
        return evidence.duals() != null;
    }

    @Override
    public double[] duals() {
        return present(evidence.duals(), "duals").clone();
    }

    @Override
    public double dual(Constraint constraint) {
        throw notByName(constraint);
    }

    @Override
    public double dual(String constraintName) {
        return present(evidence.duals(), "duals")[found(problem.rowIndex(constraintName), constraintName)];
    }

    @Override
    public double[] reducedCosts() {
        return present(evidence.reducedCosts(), "reduced costs").clone();
    }

    @Override
    public double reducedCost(Variable variable) {
        throw notByName(variable);
    }

    @Override
    public Optional<Basis> basis() {
        return Optional.ofNullable(evidence.basis());
    }

    @Override
    public Optional<double[]> ray() {
        return Optional.ofNullable(evidence.ray()).map(double[]::clone);
    }

    @Override
    public Verdict check() {
        return evidence.finding();
    }

    private double[] present(double @Nullable [] part, String what) {
        if (part == null) {
            throw new IllegalStateException("the solution has no " + what + ": its status is " + status().label());
        }
        return part;
    }

    private static IllegalArgumentException notByName(Bounded<?> item) {
        return new IllegalArgumentException("a Problem was solved, so ask by name for " + item);
    }

    private static int found(int index, String name) {
        if (index < 0) throw new IllegalArgumentException("the model has nothing of that kind named " + name);
        return index;
    }

    @Override
    public String toString() {
        return status().label() + (Double.isFinite(objective()) ? ", objective " + objective() : "");
    }
}
