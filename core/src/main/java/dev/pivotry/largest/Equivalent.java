package dev.pivotry.largest;

import dev.pivotry.model.Matrix;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.VariableType;
import dev.pivotry.model.forms.FormGroup;
import dev.pivotry.run.Pace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * The model with a row for each form. A group's sum is the least, over all levels, of its count times the level plus
 * what the forms exceed the level by. The model's own rows and variables come first.
 */
final class Equivalent {
    private final Problem problem;
    private final List<FormGroup> groups;
    private final int[] starts;
    private final int[] indices;
    private final double[] values;
    private int columns;
    private int entries;

    private Equivalent(Problem problem, List<FormGroup> groups) {
        this.problem = problem;
        this.groups = groups;
        long nonzeros = problem.matrix().nonzeros();
        int width = problem.columns();
        for (FormGroup group : groups) {
            nonzeros += copies(group) * (group.matrix().nonzeros() + 2L * group.size());
            width += 1 + (isMaximum(group) ? 0 : group.size());
        }
        if (nonzeros > Integer.MAX_VALUE - 8) {
            throw new PivotryException(
                    "the equivalent model has " + nonzeros + " nonzeros, too many for compressed columns");
        }
        starts = new int[width + 1];
        indices = new int[(int) nonzeros];
        values = new double[(int) nonzeros];
    }

    static Problem of(Problem problem, List<FormGroup> groups, Runnable checkpoint) {
        return new Equivalent(problem, groups).build(checkpoint);
    }

    private static int copies(FormGroup group) {
        return group.absolute() ? 2 : 1;
    }

    /** If any one form can fill the count, the level is the largest form, and none exceeds it. */
    private static boolean isMaximum(FormGroup group) {
        return IntStream.range(0, group.size()).allMatch(form -> group.mass(form) >= group.count());
    }

    /** Returns each group's shares, given the duals of the equivalent. */
    static double[][] shares(Problem problem, List<FormGroup> groups, double[] duals) {
        double[][] shares = new double[groups.size()][];
        int row = problem.rows();
        for (int g = 0; g < shares.length; g++) {
            FormGroup group = groups.get(g);
            double factor = group.weight() == 0 ? 0 : -problem.sense().sign() / group.weight();
            shares[g] = new double[group.size()];
            for (int copy = 0; copy < copies(group); copy++) {
                for (int form = 0; form < group.size(); form++) {
                    shares[g][form] += (1 - 2 * copy) * factor * duals[row++];
                }
            }
        }
        return shares;
    }

    private void put(int row, double value) {
        indices[entries] = row;
        values[entries++] = value;
    }

    private void put(SparseMatrix matrix, int col, int firstRow, double sign) {
        for (int k = matrix.start(col); k < matrix.start(col + 1); k++) {
            put(firstRow + matrix.rowIndex(k), sign * matrix.value(k));
        }
    }

    private void putVariables(Runnable checkpoint) {
        SparseMatrix own = problem.matrix().toSparse();
        List<SparseMatrix> forms = new ArrayList<>();
        for (FormGroup group : groups) {
            checkpoint.run();
            forms.add(group.matrix().toSparse());
        }
        while (columns < problem.columns()) {
            checkpoint.run();
            put(own, columns, 0, 1);
            int row = problem.rows();
            for (int g = 0; g < groups.size(); g++) {
                for (int copy = 0; copy < copies(groups.get(g)); copy++) {
                    put(forms.get(g), columns, row, 1 - 2 * copy);
                    row += groups.get(g).size();
                }
            }
            starts[++columns] = entries;
        }
    }

    private Problem build(Runnable checkpoint) {
        putVariables(checkpoint);
        int width = starts.length - 1;
        int height = problem.rows()
                + groups.stream()
                        .mapToInt(group -> copies(group) * group.size())
                        .sum();
        double[] costs = padded(problem.columns(), width, problem::cost, 0);
        double[] lower = padded(problem.columns(), width, problem::columnLower, 0);
        double[] rowUpper = padded(problem.rows(), height, problem::rowUpper, 0);
        String[] columnNames = new String[width];
        String[] rowNames = new String[height];
        for (int j = 0; j < problem.columns(); j++) columnNames[j] = problem.columnName(j);
        for (int i = 0; i < problem.rows(); i++) rowNames[i] = problem.rowName(i);
        int row = problem.rows();
        for (int g = 0; g < groups.size(); g++) {
            FormGroup group = groups.get(g);
            double weight = problem.sense().sign() * group.weight();
            int size = group.size();
            for (int k = 0; k < copies(group) * size; k++) {
                if (k % 1024 == 0) checkpoint.run();
                put(row + k, -1);
                rowUpper[row + k] = k < size ? -group.constants()[k] : group.constants()[k - size];
                rowNames[row + k] =
                        unused("form" + (g + 1) + "_" + (k % size + 1) + (k < size ? "" : "n"), problem::rowIndex);
            }
            costs[columns] = weight * group.count();
            lower[columns] = group.absolute() ? 0 : Double.NEGATIVE_INFINITY;
            columnNames[columns] = unused("level" + (g + 1), problem::columnIndex);
            starts[++columns] = entries;
            int excesses = isMaximum(group) ? 0 : size;
            for (int form = 0; form < excesses; form++) {
                Pace.poll(form, checkpoint);
                for (int copy = 0; copy < copies(group); copy++) put(row + copy * size + form, -1);
                costs[columns] = weight * group.mass(form);
                columnNames[columns] = unused("excess" + (g + 1) + "_" + (form + 1), problem::columnIndex);
                starts[++columns] = entries;
            }
            row += copies(group) * size;
        }
        checkpoint.run();
        SparseMatrix matrix = SparseMatrix.ofColumns(height, width, starts, indices, values);
        checkpoint.run();
        Problem.Builder builder = withTheRest(Problem.builder(matrix), width)
                .objective(problem.sense(), costs)
                .columnBounds(lower, padded(problem.columns(), width, problem::columnUpper, Double.POSITIVE_INFINITY))
                .rowBounds(padded(problem.rows(), height, problem::rowLower, Double.NEGATIVE_INFINITY), rowUpper);
        checkpoint.run();
        builder.columnNames(columnNames);
        checkpoint.run();
        return builder.rowNames(rowNames).build();
    }

    private Problem.Builder withTheRest(Problem.Builder builder, int width) {
        int n = problem.columns();
        for (int j = 0; j < n; j++) {
            if (problem.piecewiseCost(j).isPresent()) {
                builder.piecewiseCost(j, problem.piecewiseCost(j).get());
            }
        }
        problem.hessian()
                .map(Matrix::toSparse)
                .ifPresent(q -> builder.hessian(SparseMatrix.ofColumns(
                        width,
                        width,
                        IntStream.rangeClosed(0, width)
                                .map(j -> q.start(Math.min(j, n)))
                                .toArray(),
                        IntStream.range(0, q.start(n)).map(q::rowIndex).toArray(),
                        IntStream.range(0, q.start(n)).mapToDouble(q::value).toArray())));
        return builder.name(problem.name())
                .objectiveName(problem.objectiveName())
                .constant(problem.constant())
                .types(IntStream.range(0, width)
                        .mapToObj(j -> j < n ? problem.type(j) : VariableType.CONTINUOUS)
                        .toArray(VariableType[]::new));
    }

    private static double[] padded(int own, int length, IntToDoubleFunction entry, double rest) {
        return IntStream.range(0, length)
                .mapToDouble(k -> k < own ? entry.applyAsDouble(k) : rest)
                .toArray();
    }

    private static String unused(String name, ToIntFunction<String> index) {
        String free = name;
        while (index.applyAsInt(free) >= 0) free += "_";
        return free;
    }
}
