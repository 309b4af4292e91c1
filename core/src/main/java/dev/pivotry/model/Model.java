package dev.pivotry.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * A model built term by term. It is not safe to change from several threads. For large models that already exist as
 * arrays, {@link Problem#builder(Matrix)} makes no object per entry.
 *
 * <pre>{@code
 * Model model = new Model("feed mix");
 * Variable oats = model.addVariable("oats").atLeast(0);
 * Variable corn = model.addVariable("corn").atLeast(0);
 * model.addConstraint("protein", oats.times(6).plus(corn.times(3)).atLeast(60));
 * model.minimize(oats.times(5).plus(corn.times(4)));
 * }</pre>
 */
public final class Model {
    private final String name;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Map<String, Variable> variablesByName = new HashMap<>();
    private final Map<String, Constraint> constraintsByName = new HashMap<>();
    private final Triplets entries = new Triplets();
    private Triplets hessian = new Triplets();
    private String objectiveName = "obj";
    private Sense sense = Sense.MINIMIZE;
    private double[] costs = new double[0];
    private double constant;

    /** Creates an empty model with no name. */
    public Model() {
        this("");
    }

    /** Creates an empty model. */
    public Model(String name) {
        this.name = Objects.requireNonNull(name);
    }

    /** Returns a model, open to change, with the content of a problem. */
    public static Model from(Problem problem) {
        Model model = new Model(problem.name());
        model.costs = new double[problem.columns()];
        for (int col = 0; col < problem.columns(); col++) {
            model.addVariable(problem.columnName(col))
                    .between(problem.columnLower(col), problem.columnUpper(col))
                    .type(problem.type(col));
            model.costs[col] = problem.cost(col);
        }
        for (int row = 0; row < problem.rows(); row++) {
            model.addConstraint(
                    problem.rowName(row), Linear.constant(0).between(problem.rowLower(row), problem.rowUpper(row)));
        }
        model.entries.addAll(problem.matrix());
        problem.hessian().ifPresent(model.hessian::addAll);
        model.objectiveName = problem.objectiveName();
        model.sense = problem.sense();
        model.constant = problem.constant();
        return model;
    }

    /** Returns the model's name, which may be empty. */
    public String name() {
        return name;
    }

    /** Adds a free, continuous variable with a name of the form x1, x2 and so on. */
    public Variable addVariable() {
        return addVariable(unusedName("x", variablesByName));
    }

    /** Adds a free, continuous variable. Bound it with {@link Variable#atLeast(double)} and its kin. */
    public Variable addVariable(String variableName) {
        requireUnused("variable", variableName, variablesByName);
        Variable variable = new Variable(this, variables.size(), variableName);
        variables.add(variable);
        variablesByName.put(variableName, variable);
        return variable;
    }

    /** Adds a constraint with a name of the form c1, c2 and so on. */
    public Constraint addConstraint(Relation relation) {
        return addConstraint(unusedName("c", constraintsByName), relation);
    }

    /** Adds a constraint. If it is refused, the model stays as it was. */
    public Constraint addConstraint(String constraintName, Relation relation) {
        requireUnused("constraint", constraintName, constraintsByName);
        int row = constraints.size();
        int before = entries.size();
        Constraint constraint = new Constraint(this, row, constraintName);
        try {
            double shift = Expression.expand(relation.expression, (v, factor) -> entries.add(row, own(v), factor));
            constraint.between(relation.lower - shift, relation.upper - shift);
        } catch (IllegalArgumentException e) {
            entries.truncate(before);
            throw e;
        }
        constraints.add(constraint);
        constraintsByName.put(constraintName, constraint);
        return constraint;
    }

    /** Replaces the objective with one to minimise. */
    public Model minimize(Linear objective) {
        return setObjective(Sense.MINIMIZE, Quadratic.of(objective));
    }

    /** Replaces the objective with one to maximise. */
    public Model maximize(Linear objective) {
        return setObjective(Sense.MAXIMIZE, Quadratic.of(objective));
    }

    /** Replaces the objective with a quadratic one to minimise. Only a convex one can be solved. */
    public Model minimize(Quadratic objective) {
        return setObjective(Sense.MINIMIZE, objective);
    }

    /** Replaces the objective with a quadratic one to maximise. Only a concave one can be solved. */
    public Model maximize(Quadratic objective) {
        return setObjective(Sense.MAXIMIZE, objective);
    }

    private Model setObjective(Sense direction, Quadratic objective) {
        Polynomial sum = new Polynomial(variables.size(), this::own);
        objective.addTo(sum);
        hessian = sum.hessian();
        constant = sum.constant();
        costs = sum.costs();
        sense = direction;
        return this;
    }

    /** Returns a read-only view of the variables, in the order of their creation. */
    public List<Variable> variables() {
        return Collections.unmodifiableList(variables);
    }

    /** Returns a read-only view of the constraints, in the order of their creation. */
    public List<Constraint> constraints() {
        return Collections.unmodifiableList(constraints);
    }

    /** Returns the variable with this name, which must exist. */
    public Variable variable(String variableName) {
        return find("variable", variableName, variablesByName);
    }

    /** Returns the constraint with this name, which must exist. */
    public Constraint constraint(String constraintName) {
        return find("constraint", constraintName, constraintsByName);
    }

    /** Returns the model as it stands, in array form. Later changes to the model do not reach it. */
    public Problem toProblem() {
        int n = variables.size();
        Problem.Builder builder = Problem.builder(entries.toMatrix(constraints.size(), n))
                .name(name)
                .objectiveName(objectiveName)
                .objective(sense, Arrays.copyOf(costs, n))
                .constant(constant)
                .columnBounds(numbers(variables, Variable::lower), numbers(variables, Variable::upper))
                .rowBounds(numbers(constraints, Constraint::lower), numbers(constraints, Constraint::upper))
                .types(variables.stream().map(Variable::type).toArray(VariableType[]::new))
                .columnNames(variables.stream().map(Variable::name).toArray(String[]::new))
                .rowNames(constraints.stream().map(Constraint::name).toArray(String[]::new));
        if (hessian.size() > 0) builder.hessian(hessian.toMatrix(n, n));
        return builder.build();
    }

    private static <T> double[] numbers(List<T> items, ToDoubleFunction<T> property) {
        double[] numbers = new double[items.size()];
        Arrays.setAll(numbers, k -> property.applyAsDouble(items.get(k)));
        return numbers;
    }

    private int own(Variable variable) {
        if (variable.model() != this) {
            throw new IllegalArgumentException("variable " + variable.name() + " belongs to another model");
        }
        return variable.index();
    }

    private static <T> T find(String kind, String key, Map<String, T> byName) {
        T found = byName.get(key);
        if (found == null) throw new IllegalArgumentException("the model has no " + kind + " named " + key);
        return found;
    }

    private static void requireUnused(String kind, String key, Map<String, ?> byName) {
        if (key.isEmpty()) throw new IllegalArgumentException("a " + kind + " has an empty name");
        if (byName.containsKey(key)) {
            throw new IllegalArgumentException("the model already has a " + kind + " named " + key);
        }
    }

    private static String unusedName(String prefix, Map<String, ?> byName) {
        int number = byName.size() + 1;
        while (byName.containsKey(prefix + number)) number++;
        return prefix + number;
    }

    @Override
    public String toString() {
        return (name.isEmpty() ? "" : name + ": ") + constraints.size() + " constraints, " + variables.size()
                + " variables";
    }
}
