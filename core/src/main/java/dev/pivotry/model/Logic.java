package dev.pivotry.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Logical conditions on yes-or-no choices, as relations for {@link Model#addConstraint(String, Relation)}. A choice is
 * a {@linkplain Variable#binary() binary} variable, or {@link #not} of one; anything else is refused with an {@link
 * IllegalArgumentException}. {@link Model#addConstraintIf} makes any constraint depend on a choice.
 *
 * <pre>{@code
 * model.addConstraint("at most two", Logic.atMost(2, a, b, c, d));
 * model.addConstraint("b needs d", Logic.needs(b, d));
 * model.addConstraint("a excludes c", Logic.excludes(a, c));
 * }</pre>
 */
public final class Logic {
    private record Choice(Variable variable, boolean negated) {}

    private Logic() {}

    /** Returns the opposite of a choice: 1 less its value. */
    public static Expression not(Linear choice) {
        require("Logic.not", choice);
        return Linear.constant(1).minus(choice);
    }

    /** Returns the relation: at most so many of the choices are taken. */
    public static Relation atMost(int count, Linear... choices) {
        return atMost(count, Arrays.asList(choices));
    }

    /** Returns the relation: at most so many of the choices are taken. */
    public static Relation atMost(int count, Collection<? extends Linear> choices) {
        return taken("Logic.atMost", count, choices).atMost(count);
    }

    /** Returns the relation: at least so many of the choices are taken. */
    public static Relation atLeast(int count, Linear... choices) {
        return atLeast(count, Arrays.asList(choices));
    }

    /** Returns the relation: at least so many of the choices are taken. */
    public static Relation atLeast(int count, Collection<? extends Linear> choices) {
        return taken("Logic.atLeast", count, choices).atLeast(count);
    }

    /** Returns the relation: exactly so many of the choices are taken. */
    public static Relation exactly(int count, Linear... choices) {
        return exactly(count, Arrays.asList(choices));
    }

    /** Returns the relation: exactly so many of the choices are taken. */
    public static Relation exactly(int count, Collection<? extends Linear> choices) {
        return taken("Logic.exactly", count, choices).equalTo(count);
    }

    /** Returns the relation: if a choice is taken, so is every one of some others. */
    public static Relation needs(Linear choice, Linear... needed) {
        String place = "Logic.needs";
        return require(place, choice).times(needed.length).atMost(others(place, needed));
    }

    /** Returns the relation: if a choice is taken, so is at least one of some others. */
    public static Relation needsAny(Linear choice, Linear... options) {
        String place = "Logic.needsAny";
        return require(place, choice).atMost(others(place, options));
    }

    /** Returns the relation: if a choice is taken, none of some others is. They do not exclude each other. */
    public static Relation excludes(Linear choice, Linear... excluded) {
        String place = "Logic.excludes";
        return require(place, choice)
                .times(excluded.length)
                .plus(others(place, excluded))
                .atMost(excluded.length);
    }

    /** Returns the relation: a choice and some others are all taken, or none is. */
    public static Relation together(Linear choice, Linear... others) {
        String place = "Logic.together";
        return require(place, choice).times(others.length).equalTo(others(place, others));
    }

    /** Returns the relation: a result is taken just if all the parts are. */
    public static Relation isAllOf(Linear result, Linear... parts) {
        String place = "Logic.isAllOf";
        return others(place, parts)
                .minus(require(place, result).times(parts.length))
                .between(0, parts.length - 1);
    }

    /** Returns the relation: a result is taken just if at least one of the parts is. */
    public static Relation isAnyOf(Linear result, Linear... parts) {
        String place = "Logic.isAnyOf";
        return require(place, result)
                .times(parts.length)
                .minus(others(place, parts))
                .between(0, parts.length - 1);
    }

    private static Expression others(String place, Linear[] choices) {
        if (choices.length == 0) {
            throw new IllegalArgumentException(place + " has only one choice, expected at least one more");
        }
        for (Linear choice : choices) require(place, choice);
        return Linear.sum(choices);
    }

    private static Expression taken(String place, int count, Collection<? extends Linear> choices) {
        if (count < 0) throw new IllegalArgumentException(place + ": the count is " + count + ", expected 0 or more");
        Set<Choice> seen = new HashSet<>();
        for (Linear term : choices) {
            Choice choice = choice(place, term);
            if (!seen.add(choice)) {
                throw new IllegalArgumentException(
                        place + ": variable " + choice.variable().name() + " is listed twice, and would count twice");
            }
        }
        return Linear.sum(choices);
    }

    /** Returns a term if it is a choice, and otherwise throws an error that names the place. */
    static Linear require(String place, Linear term) {
        choice(place, term);
        return term;
    }

    private static Choice choice(String place, Linear term) {
        List<Variable> variables = new ArrayList<>();
        List<Double> factors = new ArrayList<>();
        double constant = Expression.expand(term, (variable, factor) -> {
            variables.add(variable);
            factors.add(factor);
        });
        if (variables.size() != 1 || (constant != 0 && constant != 1) || factors.get(0) != 1 - 2 * constant) {
            throw new IllegalArgumentException(place + ": an expression in " + variables
                    + " is not a choice, expected a binary variable or Logic.not of one");
        }
        Variable variable = variables.get(0);
        if (!variable.type().isInteger() || variable.lower() < 0 || variable.upper() > 1) {
            String fault = variable.type().isInteger()
                    ? "has the bounds " + variable.lower() + " and " + variable.upper()
                    : "is not integer";
            throw new IllegalArgumentException(place + ": variable " + variable.name() + " " + fault
                    + ", expected a binary variable; call binary() on it first");
        }
        return new Choice(variable, constant == 1);
    }
}
