package dev.pivotry;

import dev.pivotry.model.Backend;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Bounded;
import dev.pivotry.model.Constraint;
import dev.pivotry.model.Method;
import dev.pivotry.model.Model;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.model.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A model's solution. It knows where each variable and constraint stood, so it outlasts any change to the model. */
final class ModelAnswer implements Solution {
    private final Solution answer;
    private final Model model;
    private final List<Variable> variables;
    private final List<Constraint> constraints;
    private volatile double @Nullable [] activities;
    private volatile double @Nullable [] reducedCosts;

    /** Ties the solution of a model's array form to the model, which has not changed since. */
    ModelAnswer(Model model, Solution answer) {
        this.answer = answer;
        this.model = model;
        variables = List.copyOf(model.variables());
        constraints = List.copyOf(model.constraints());
    }

    private int index(Variable variable) {
        return found(variable, problem().columnIndex(variable.name()), variables);
    }

    private int index(Constraint constraint) {
        return found(constraint, problem().rowIndex(constraint.name()), constraints);
    }

    private int found(Bounded<?> item, int index, List<?> items) {
        if (index >= 0 && items.get(index) == item) return index;
        if (item.model() != model) throw new IllegalArgumentException(item + " belongs to another model");
        throw new IllegalArgumentException(
                item + (item.index() < 0 ? " was not in the model at the solve" : " was added after the solve"));
    }

    @Override
    public double value(Variable variable) {
        return answer.value(variables.get(index(variable)).name());
    }

    @Override
    public double value(String variableName) {
        return answer.value(variableName);
    }

    @Override
    public double dual(Constraint constraint) {
        return answer.dual(constraints.get(index(constraint)).name());
    }

    @Override
    public double dual(String constraintName) {
        return answer.dual(constraintName);
    }

    @Override
    public double activity(Constraint constraint) {
        double[] all = activities;
        if (all == null) activities = all = answer.activities();
        return all[index(constraint)];
    }

    @Override
    public double reducedCost(Variable variable) {
        double[] all = reducedCosts;
        if (all == null) reducedCosts = all = answer.reducedCosts();
        return all[index(variable)];
    }

    @Override
    public Status status() {
        return answer.status();
    }

    @Override
    public Problem problem() {
        return answer.problem();
    }

    @Override
    public double objective() {
        return answer.objective();
    }

    @Override
    public double bound() {
        return answer.bound();
    }

    @Override
    public long nodes() {
        return answer.nodes();
    }

    @Override
    public boolean hasValues() {
        return answer.hasValues();
    }

    @Override
    public double[] values() {
        return answer.values();
    }

    @Override
    public double[] activities() {
        return answer.activities();
    }

    @Override
    public boolean hasDuals() {
        return answer.hasDuals();
    }

    @Override
    public double[] duals() {
        return answer.duals();
    }

    @Override
    public double[] reducedCosts() {
        return answer.reducedCosts();
    }

    @Override
    public Optional<Basis> basis() {
        return answer.basis();
    }

    @Override
    public Optional<double[]> ray() {
        return answer.ray();
    }

    @Override
    public OptionalInt optimalFaceDimension() {
        return answer.optimalFaceDimension();
    }

    @Override
    public Verdict check() {
        return answer.check();
    }

    @Override
    public Method method() {
        return answer.method();
    }

    @Override
    public Backend backend() {
        return answer.backend();
    }

    @Override
    public int threads() {
        return answer.threads();
    }

    @Override
    public long iterations() {
        return answer.iterations();
    }

    @Override
    public Duration time() {
        return answer.time();
    }

    @Override
    public String toString() {
        return answer.toString();
    }
}
