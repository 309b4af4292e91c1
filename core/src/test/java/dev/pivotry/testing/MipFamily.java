package dev.pivotry.testing;

import dev.pivotry.model.Expression;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Model;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Variable;
import dev.pivotry.model.VariableType;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Seeded families of integer programs that are small enough to enumerate. Their data are exact as doubles. */
public enum MipFamily {
    /** Binary variables only. */
    BINARY,
    /** Integers of either sign. */
    GENERAL,
    /** Integers and continuous variables, some of them without bounds, so that any status occurs. */
    MIXED,
    /** Like the last, with coefficients and bounds in quarters. */
    QUARTERS,
    /** Integers that only the rows confine. */
    OPEN,
    /** Semi-continuous and semi-integer variables, on finite, infinite and negative ranges. */
    SEMI;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Returns the problem of a seed. */
    public Problem generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed * 31 + ordinal());
        Model model = new Model(this + " " + seed);
        double[] point = new double[random.nextInt(2, this == BINARY ? 13 : 7)];
        for (int col = 0; col < point.length; col++) point[col] = addVariable(model, random);
        Variable[] variables = model.variables().toArray(Variable[]::new);
        for (int rows = random.nextInt(1, 6); rows > 0; rows--) {
            double[] entries = entries(point.length, random);
            double activity = 0;
            for (int col = 0; col < point.length; col++) activity += entries[col] * point[col];
            // Most rows hold at the point, so that most models have solutions.
            if (random.nextInt(8) == 0) activity += whole(6, random);
            int kind = random.nextInt(8);
            double from = kind == 0 ? activity : kind > 4 ? -INFINITY : activity - Math.abs(whole(5, random));
            double to = kind == 0 ? activity : kind > 1 && kind <= 4 ? INFINITY : activity + Math.abs(whole(5, random));
            model.addConstraint(Linear.dot(entries, variables).between(from, to));
        }
        confineOpenIntegers(model, point, random);
        Expression objective =
                Linear.dot(entries(point.length, random), variables).plus(whole(5, random));
        return (random.nextBoolean() ? model.minimize(objective) : model.maximize(objective)).toProblem();
    }

    private double whole(int largest, SplittableRandom random) {
        int parts = this == QUARTERS ? 4 : 1;
        return random.nextInt(-largest * parts, largest * parts + 1) / (double) parts;
    }

    private double[] entries(int count, SplittableRandom random) {
        boolean positive = random.nextInt(3) == 0;
        return DoubleStream.generate(() -> random.nextInt(5) == 0 ? 0 : whole(9, random))
                .map(entry -> positive ? Math.abs(entry) : entry)
                .limit(count)
                .toArray();
    }

    /** Returns a value that the new variable may take. */
    private double addVariable(Model model, SplittableRandom random) {
        Variable variable = model.addVariable();
        if (this == BINARY) {
            variable.binary();
            return random.nextInt(2);
        }
        boolean integer = this == GENERAL || variable.index() == 0 || random.nextInt(5) < 3;
        if (this == SEMI && random.nextInt(4) > 0) return makeSemi(variable, integer, random);
        double value = random.nextInt(-2, 4);
        variable.between(value - Math.abs(whole(2, random)), value + Math.abs(whole(2, random)));
        if (integer) variable.integer();
        if (integer && this != OPEN) return value;
        if (random.nextInt(3) == 0) variable.atMost(INFINITY);
        if (random.nextInt(4) == 0) variable.atLeast(-INFINITY);
        return value;
    }

    private static double makeSemi(Variable variable, boolean integer, SplittableRandom random) {
        double near = random.nextInt(-1, 8) / 2.0;
        double far = random.nextInt(3) == 0 ? INFINITY : Math.ceil(near) + random.nextInt(4);
        int side = random.nextInt(3) == 0 ? -1 : 1;
        variable.between(side > 0 ? near : -far, side > 0 ? far : -near)
                .type(integer ? VariableType.SEMI_INTEGER : VariableType.SEMI_CONTINUOUS);
        return random.nextBoolean() ? 0 : side * Math.ceil(near);
    }

    /** Ties each integer that lacks a bound to the one before it, which is confined already. */
    private static void confineOpenIntegers(Model model, double[] point, SplittableRandom random) {
        Variable last = null;
        for (Variable variable : model.variables()) {
            if (!variable.type().isInteger()) continue;
            if (Double.isInfinite(variable.upper() - variable.lower())) {
                Expression offset = variable.minus(point[variable.index()]).times(random.nextInt(2, 4));
                if (last != null) offset = offset.plus(last.minus(point[last.index()]));
                model.addConstraint(offset.between(-random.nextInt(7), random.nextInt(7)));
            }
            last = variable;
        }
    }
}
