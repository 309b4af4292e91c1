package dev.pivotry.model;

import dev.pivotry.model.written.Counts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    /** Making and hashing its names is a good part of building a small model, so all models share the first ones. */
    private static final int SHARED_NAMES = 64;

    private static final List<String> VARIABLE_NAMES = firstNames("x");
    private static final List<String> CONSTRAINT_NAMES = firstNames("c");

    private final String name;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Map<String, Variable> variablesByName = new HashMap<>();
    private final Map<String, Constraint> constraintsByName = new HashMap<>();
    private MatrixDraft entries = new MatrixDraft();
    private @Nullable MatrixDraft hessian;
    private String objectiveName = "obj";
    private Sense sense = Sense.MINIMIZE;
    private double[] costs = new double[0];
    private double constant;

    /** The last array form, whose matrix and names the next shares while only bounds, costs and types change. */
    private @Nullable Problem last;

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
            model.variables.get(col).piecewiseCost = problem.piecewiseCost(col).orElse(null);
        }
        for (int row = 0; row < problem.rows(); row++) {
            model.addConstraint(
                    problem.rowName(row), Linear.constant(0).between(problem.rowLower(row), problem.rowUpper(row)));
        }
        model.entries = new MatrixDraft(problem.matrix().toSparse());
        problem.hessian().ifPresent(q -> model.hessian = new MatrixDraft(q.toSparse()));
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
        return addVariable(unusedName("x", VARIABLE_NAMES, variablesByName));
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
        return addConstraint(unusedName("c", CONSTRAINT_NAMES, constraintsByName), relation);
    }

    /** Adds a constraint. If it is refused, the model stays as it was. */
    public Constraint addConstraint(String constraintName, Relation relation) {
        requireUnused("constraint", constraintName, constraintsByName);
        int row = constraints.size();
        int before = entries.mark();
        Constraint constraint = new Constraint(this, row, constraintName);
        try {
            double shift = Expression.expand(relation.expression, (v, factor) -> entries.add(row, own(v), factor));
            constraint.between(relation.lower - shift, relation.upper - shift);
        } catch (IllegalArgumentException e) {
            entries.undo(before);
            throw e;
        }
        constraints.add(constraint);
        constraintsByName.put(constraintName, constraint);
        return constraint;
    }

    /**
     * Adds a constraint that must hold only if a condition is true: a binary variable, or {@link Logic#not} of one. It
     * becomes a row whose big-M is the least that the variables' bounds allow, so set those first, and do not widen
     * them later. A relation with two sides gives two rows, whose names end in _lo and _up. If it is refused, the model
     * stays as it was.
     *
     * @return the rows
     * @throws IllegalArgumentException if the condition is not binary, or a variable lacks a bound that M needs
     */
    public List<Constraint> addConstraintIf(String constraintName, Linear condition, Relation relation) {
        List<Relation> sides = Implication.sides(constraintName, condition, relation);
        if (sides.size() == 1) return List.of(addConstraint(constraintName, sides.get(0)));
        requireUnused("constraint", constraintName + "_up", constraintsByName);
        return List.of(
                addConstraint(constraintName + "_lo", sides.get(0)),
                addConstraint(constraintName + "_up", sides.get(1)));
    }

    /** Replaces the objective with one to minimise. */
    public Model minimize(Linear objective) {
        return setObjective(Sense.MINIMIZE, objective);
    }

    /** Replaces the objective with one to maximise. */
    public Model maximize(Linear objective) {
        return setObjective(Sense.MAXIMIZE, objective);
    }

    /** Replaces the objective with a quadratic one to minimise. Only a convex one can be solved. */
    public Model minimize(Quadratic objective) {
        return setObjective(Sense.MINIMIZE, objective);
    }

    /** Replaces the objective with a quadratic one to maximise. Only a concave one can be solved. */
    public Model maximize(Quadratic objective) {
        return setObjective(Sense.MAXIMIZE, objective);
    }

    private Model setObjective(Sense direction, Linear objective) {
        double[] sums = new double[variables.size()];
        constant = Expression.expand(Objects.requireNonNull(objective), (v, factor) -> sums[own(v)] += factor);
        if (hessian != null) last = null;
        hessian = null;
        costs = sums;
        sense = direction;
        return this;
    }

    private Model setObjective(Sense direction, Quadratic objective) {
        Polynomial sum = new Polynomial(variables.size(), this::own);
        objective.addTo(sum);
        hessian = new MatrixDraft(sum.hessian().toMatrix(variables.size(), variables.size()));
        last = null;
        constant = sum.constant();
        costs = sum.costs();
        sense = direction;
        return this;
    }

    /** Sets a variable's coefficient in the linear part of the objective. */
    public Model setCost(Variable variable, double cost) {
        int col = own(variable);
        double checked = Numbers.finite(cost, "the cost of ", variable.name());
        if (col >= costs.length) costs = Arrays.copyOf(costs, 2 * variables.size());
        costs[col] = checked;
        return this;
    }

    /**
     * Gives a variable a piecewise-linear cost; null takes it away. It adds to the objective that {@link
     * #minimize(Linear)} and its kin set, whether before or after. By the time of a solve it must be convex when
     * minimising, and concave when maximising.
     *
     * @throws IllegalArgumentException if the function is neither
     */
    public Model setPiecewiseCost(Variable variable, @Nullable PiecewiseLinear function) {
        own(variable);
        if (function != null && !function.isConvex() && !function.isConcave()) {
            throw function.refusal(sense, variable.name());
        }
        variable.piecewiseCost = function;
        return this;
    }

    /** Sets a variable's coefficient in a constraint; 0 takes it out. This also puts a new variable into old rows. */
    public Model setCoefficient(Constraint constraint, Variable variable, double value) {
        entries.set(own(constraint), own(variable), Numbers.finite(value, "the coefficient of ", variable.name()));
        return this;
    }

    /** Removes variables and constraints; see {@link #remove(Collection)}. */
    public Model remove(Bounded<?>... items) {
        return remove(Arrays.asList(items));
    }

    /**
     * Removes constraints, and variables with all their terms. The others close up, and earlier solutions still answer
     * for all of them. Each call takes one pass over the model, so remove many at once.
     */
    public Model remove(Collection<? extends Bounded<?>> items) {
        BitSet rows = new BitSet();
        BitSet columns = new BitSet();
        for (Bounded<?> item : items) (item instanceof Variable ? columns : rows).set(own(item));
        int[] rowPlaces = MatrixDraft.places(constraints.size(), rows);
        int[] columnPlaces = MatrixDraft.places(variables.size(), columns);
        entries.renumber(rowPlaces, columnPlaces);
        if (hessian != null) hessian.renumber(columnPlaces, columnPlaces);
        double[] old = costs;
        costs = IntStream.range(0, Math.min(old.length, variables.size()))
                .filter(col -> !columns.get(col))
                .mapToDouble(col -> old[col])
                .toArray();
        closeUp(constraints, constraintsByName, rowPlaces);
        closeUp(variables, variablesByName, columnPlaces);
        return this;
    }

    private static <T extends Bounded<T>> void closeUp(List<T> items, Map<String, T> byName, int[] places) {
        for (T item : items) {
            item.moveTo(places[item.index()]);
            if (item.index() < 0) byName.remove(item.name());
        }
        items.removeIf(item -> item.index() < 0);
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

    /**
     * Returns the model as it stands, in array form. Later changes to the model do not reach it.
     *
     * @throws IllegalArgumentException if a piecewise-linear cost is not convex, or when maximising not concave
     */
    public synchronized Problem toProblem() {
        int n = variables.size();
        Matrix matrix = entries.matrix(constraints.size(), n);
        Problem.Builder builder = last != null && last.matrix() == matrix ? last.toBuilder() : frame(matrix);
        VariableType[] types = new VariableType[n];
        for (int col = 0; col < n; col++) types[col] = variables.get(col).type();
        for (int col = 0; col < n; col++) builder.piecewiseCost(col, variables.get(col).piecewiseCost);
        last = builder.objective(sense, Arrays.copyOf(costs, n))
                .constant(constant)
                .columnBounds(bounds(variables, true), bounds(variables, false))
                .rowBounds(bounds(constraints, true), bounds(constraints, false))
                .types(types)
                .build();
        return last;
    }

    private Problem.Builder frame(Matrix matrix) {
        Problem.Builder builder = Problem.builder(matrix)
                .name(name)
                .objectiveName(objectiveName)
                .columnNames(names(variables))
                .rowNames(names(constraints));
        return hessian == null ? builder : builder.hessian(hessian.matrix(matrix.columns(), matrix.columns()));
    }

    private static double[] bounds(List<? extends Bounded<?>> items, boolean lower) {
        double[] bounds = new double[items.size()];
        for (Bounded<?> item : items) bounds[item.index()] = lower ? item.lower() : item.upper();
        return bounds;
    }

    private static String[] names(List<? extends Bounded<?>> items) {
        String[] names = new String[items.size()];
        for (Bounded<?> item : items) names[item.index()] = item.name();
        return names;
    }

    private int own(Bounded<?> item) {
        if (item.model() == this && item.index() >= 0) return item.index();
        throw new IllegalArgumentException((item instanceof Variable ? "variable " : "constraint ")
                + item.name()
                + (item.model() == this ? " was removed from the model" : " belongs to another model"));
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

    private static List<String> firstNames(String prefix) {
        String[] names = new String[SHARED_NAMES];
        for (int k = 0; k < names.length; k++) names[k] = prefix + (k + 1);
        return List.of(names);
    }

    private static String unusedName(String prefix, List<String> first, Map<String, ?> byName) {
        int number = byName.size() + 1;
        if (number <= first.size() && !byName.containsKey(first.get(number - 1))) return first.get(number - 1);
        while (byName.containsKey(prefix + number)) number++;
        return prefix + number;
    }

    @Override
    public String toString() {
        return (name.isEmpty() ? "" : name + ": ") + Counts.of(constraints.size(), "constraint") + ", "
                + Counts.of(variables.size(), "variable");
    }
}
