package dev.pivotry.formula;

import dev.pivotry.model.PivotryException;
import dev.pivotry.model.smooth.Smooth;
import dev.pivotry.model.smooth.Sparsity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program's functions for one solve. Formulas come from its two tapes. A Java function stands on them as zero and is
 * added here, with a full row of the Jacobian and a full Hessian.
 */
final class Functions implements Smooth {
    private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** A Java function and its row, which is -1 for the objective. */
    private record Plain(int row, Differences function) {}

    final Sweeps objective;
    final Sweeps constraints;

    private final Program program;
    private final double sign;
    private final Curvature objectiveCurvature;
    private final Curvature rowCurvature;
    private final @Nullable Differences javaObjective;
    private final List<Plain> plain = new ArrayList<>();
    private final Runnable checkpoint;
    private final Jacobian jacobian;
    private final Sparsity jacobianPattern;
    private @Nullable Sparsity hessianPattern;
    private double hessianSize = Double.NaN;

    Functions(Program program, double sign, Runnable checkpoint) {
        this.program = program;
        this.sign = sign;
        this.checkpoint = checkpoint;
        objective = new Sweeps(program.objective, checkpoint);
        constraints = new Sweeps(program.constraints, checkpoint);
        objectiveCurvature = new Curvature(objective, checkpoint);
        rowCurvature = new Curvature(constraints, checkpoint);
        JavaFunction given = program.javaObjective;
        javaObjective = given == null ? null : new Differences(given, program.lower, program.upper, checkpoint);
        if (javaObjective != null) plain.add(new Plain(-1, javaObjective));
        program.javaRows.forEach((row, function) ->
                plain.add(new Plain(row, new Differences(function, program.lower, program.upper, checkpoint))));
        jacobian = new Jacobian(constraints, checkpoint);
        jacobianPattern = program.javaRows.isEmpty() ? jacobian.pattern() : withFullRows(jacobian.pattern(), program);
    }

    private static Sparsity withFullRows(Sparsity sparse, Program program) {
        int n = program.lower.length;
        int[] start = new int[sparse.start().length];
        int[] index = new int[length(sparse.size() + (long) n * program.javaRows.size(), "Jacobian")];
        for (int row = 0; row + 1 < start.length; row++) {
            boolean full = program.javaRows.containsKey(row);
            int from = sparse.start()[row];
            int count = full ? n : sparse.start()[row + 1] - from;
            for (int k = 0; k < count; k++) index[start[row] + k] = full ? k : sparse.index()[from + k];
            start[row + 1] = start[row] + count;
        }
        return new Sparsity(start, index);
    }

    private static int length(long entries, String matrix) {
        if (entries <= LONGEST_ARRAY) return (int) entries;
        throw new PivotryException("the " + matrix + " of the Java functions has " + entries
                + " entries, which is too many; formulas would show which are zero");
    }

    @Override
    public double[] lower() {
        return program.lower;
    }

    @Override
    public double[] upper() {
        return program.upper;
    }

    @Override
    public double[] rowLower() {
        return program.rowLower;
    }

    @Override
    public double[] rowUpper() {
        return program.rowUpper;
    }

    @Override
    public boolean isLinear(int row) {
        return program.isLinear(row);
    }

    @Override
    public double objective(double[] x) {
        if (javaObjective != null) return sign * javaObjective.value(x);
        objective.moveTo(x);
        return sign * objective.output(0);
    }

    @Override
    public double gradient(double[] x, double[] gradient) {
        double value = objective(x);
        if (javaObjective == null) {
            objective.gradient(new double[] {sign}, gradient);
        } else if (Double.isFinite(value)) {
            javaObjective.gradient(x, gradient);
            for (int j = 0; j < variables(); j++) gradient[j] *= sign;
        } else {
            Arrays.fill(gradient, Double.NaN);
        }
        return value;
    }

    @Override
    public void constraints(double[] x, double[] values) {
        constraints.moveTo(x);
        for (int row = 0; row < rows(); row++) values[row] = constraints.output(row);
        for (Plain each : plain) {
            if (each.row >= 0) values[each.row] = each.function.value(x);
        }
    }

    @Override
    public Sparsity jacobianPattern() {
        return jacobianPattern;
    }

    @Override
    public void jacobian(double[] x, double[] entries) {
        constraints.moveTo(x);
        jacobian.write(jacobianPattern.start(), entries);
        for (Plain each : plain) {
            if (each.row < 0) continue;
            double[] gradient = new double[variables()];
            each.function.gradient(x, gradient);
            System.arraycopy(gradient, 0, entries, jacobianPattern.start()[each.row], gradient.length);
        }
    }

    @Override
    public Sparsity hessianPattern() {
        if (hessianPattern == null) {
            PairSet pairs = new PairSet();
            objectiveCurvature.addPattern(pairs);
            rowCurvature.addPattern(pairs);
            hessianPattern = plain.isEmpty() ? pairs.toSparsity(variables()) : triangle(variables());
        }
        return hessianPattern;
    }

    private static Sparsity triangle(int n) {
        int[] index = new int[length(n * (n + 1L) / 2, "Hessian")];
        int[] start = new int[n + 1];
        for (int row = 0; row < n; row++) {
            for (int col = 0; col <= row; col++) index[start[row] + col] = col;
            start[row + 1] = start[row] + row + 1;
        }
        return new Sparsity(start, index);
    }

    @Override
    public double hessianSize() {
        if (Double.isNaN(hessianSize)) {
            double full = variables() * (variables() + 1.0) / 2;
            hessianSize = plain.isEmpty()
                    ? Math.min(
                            full,
                            program.objective.hessianSize(checkpoint) + program.constraints.hessianSize(checkpoint))
                    : full;
        }
        return hessianSize;
    }

    @Override
    public void hessian(double[] x, double weight, double[] y, double[] entries) {
        Sparsity pattern = hessianPattern();
        Arrays.fill(entries, 0, pattern.size(), 0);
        objective.moveTo(x);
        objectiveCurvature.addEntries(new double[] {sign * weight}, pattern, entries);
        constraints.moveTo(x);
        rowCurvature.addEntries(y, pattern, entries);
        for (Plain each : plain) {
            double factor = each.row < 0 ? sign * weight : y[each.row];
            if (factor != 0) addDifferences(each.function, x, factor, pattern.start(), entries);
        }
    }

    /** Adds the mean of a matrix of differences and its transpose. */
    private static void addDifferences(Differences function, double[] x, double factor, int[] start, double[] entries) {
        double[] unit = new double[x.length];
        double[] column = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            unit[j] = 1;
            Arrays.fill(column, 0);
            function.addProduct(x, factor, unit, column);
            unit[j] = 0;
            for (int i = 0; i < x.length; i++) {
                entries[start[Math.max(i, j)] + Math.min(i, j)] += i == j ? column[i] : column[i] / 2;
            }
        }
    }

    @Override
    public void hessianTimes(double[] x, double weight, double[] y, double[] vector, double[] product) {
        Arrays.fill(product, 0, variables(), 0);
        objective.moveTo(x);
        objectiveCurvature.addProduct(new double[] {sign * weight}, vector, product);
        constraints.moveTo(x);
        rowCurvature.addProduct(y, vector, product);
        for (Plain each : plain) {
            double factor = each.row < 0 ? sign * weight : y[each.row];
            if (factor != 0) each.function.addProduct(x, factor, vector, product);
        }
    }

    @Override
    public int exactOrder() {
        return plain.isEmpty() ? 2 : plain.stream().allMatch(each -> each.function.hasGradient()) ? 1 : 0;
    }
}
