package dev.pivotry.model;

import dev.pivotry.model.written.Counts;
import dev.pivotry.model.written.Fills;
import dev.pivotry.model.written.Handover;
import dev.pivotry.model.written.Part;
import dev.pivotry.model.written.Sums;
import dev.pivotry.model.written.Written;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model in array form, with no object per entry. Immutable, so it may be solved on several threads at once.
 *
 * <pre>
 * optimise    constant + c'x + x'Qx / 2 + the sum of the piecewise-linear costs f_j(x_j)
 * subject to  rowLower &lt;= A x &lt;= rowUpper,  columnLower &lt;= x &lt;= columnUpper
 * </pre>
 *
 * <p>This is the bulk path: start from {@link #builder(Matrix)}. {@link Model} builds the same thing term by term.
 */
@SuppressWarnings("exports")
public final class Problem extends Written {
    /** A bound of this size or more is no bound. */
    public static final double INFINITE_BOUND = 1e20;

    private final String name;
    private final String objectiveName;
    private final Sense sense;
    private final double constant;
    private final Matrix matrix;
    private final @Nullable Matrix hessian;
    private final double[] costs;

    /** By column; of length 0 if no column has one. */
    private final @Nullable PiecewiseLinear[] piecewise;

    private final double[] columnLower;
    private final double[] columnUpper;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final VariableType[] types;
    private final Names columnNames;
    private final Names rowNames;

    private Problem(Builder from) {
        super(from);
        name = from.name;
        objectiveName = from.objectiveName;
        sense = from.sense;
        constant = from.constant;
        matrix = from.matrix;
        hessian = from.hessian;
        costs = from.costs;
        columnLower = from.columnLower;
        columnUpper = from.columnUpper;
        rowLower = from.rowLower;
        rowUpper = from.rowUpper;
        types = from.types;
        columnNames = from.columnNames;
        rowNames = from.rowNames;
        piecewise = from.piecewiseCount == 0 ? new PiecewiseLinear[0] : from.piecewise.clone();
        for (int col = 0; col < piecewise.length; col++) {
            PiecewiseLinear function = piecewise[col];
            if (function != null && !function.suits(sense)) throw function.refusal(sense, columnNames.get(col));
        }
    }

    /** Starts a problem on a constraint matrix: minimise 0, with x at least 0 and no bounds on the rows. */
    public static Builder builder(Matrix matrix) {
        return new Builder(matrix);
    }

    /** Starts a changed copy, which shares the matrix. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Returns the problem's name, which may be empty. */
    public String name() {
        return name;
    }

    /** Returns the objective's name. */
    public String objectiveName() {
        return objectiveName;
    }

    /** Returns whether the objective is minimised or maximised. */
    public Sense sense() {
        return sense;
    }

    /** Returns the objective's constant term. */
    public double constant() {
        return constant;
    }

    /** Returns the number of constraints. */
    public int rows() {
        return matrix.rows();
    }

    /** Returns the number of variables. */
    public int columns() {
        return matrix.columns();
    }

    /** Returns the constraint matrix A. */
    public Matrix matrix() {
        return matrix;
    }

    /** Returns the symmetric matrix Q, both triangles, if the objective is quadratic. */
    public Optional<Matrix> hessian() {
        return Optional.ofNullable(hessian);
    }

    /** Returns a column's coefficient in the objective. */
    public double cost(int col) {
        return costs[col];
    }

    /** Returns whether any column has a piecewise-linear cost. */
    public boolean hasPiecewiseCosts() {
        return piecewise.length > 0;
    }

    /** Returns the piecewise-linear cost that a column has beside its {@link #cost}, if any. */
    public Optional<PiecewiseLinear> piecewiseCost(int col) {
        Objects.checkIndex(col, costs.length);
        return piecewise.length == 0 ? Optional.empty() : Optional.ofNullable(piecewise[col]);
    }

    /** Returns a column's lower bound, or minus infinity. */
    public double columnLower(int col) {
        return columnLower[col];
    }

    /** Returns a column's upper bound, or infinity. */
    public double columnUpper(int col) {
        return columnUpper[col];
    }

    /** Returns a row's lower bound, or minus infinity. */
    public double rowLower(int row) {
        return rowLower[row];
    }

    /** Returns a row's upper bound, or infinity. */
    public double rowUpper(int row) {
        return rowUpper[row];
    }

    /** Returns a column's type. */
    public VariableType type(int col) {
        return types[col];
    }

    /** Returns a column's name; unnamed columns are x1, x2 and so on. */
    public String columnName(int col) {
        return columnNames.get(col);
    }

    /** Returns a row's name; unnamed rows are c1, c2 and so on. */
    public String rowName(int row) {
        return rowNames.get(row);
    }

    /** Returns the position of the column with this name, or -1. */
    public int columnIndex(String columnName) {
        return columnNames.indexOf(columnName);
    }

    /** Returns the position of the row with this name, or -1. */
    public int rowIndex(String rowName) {
        return rowNames.indexOf(rowName);
    }

    /** Returns whether every variable is continuous. */
    public boolean isContinuous() {
        for (VariableType type : types) {
            if (type != VariableType.CONTINUOUS) return false;
        }
        return true;
    }

    /** Returns the continuous relaxation: no integrality, and the bounds of semi-variables stretched to hold zero. */
    public Problem relaxation() {
        if (isContinuous()) return this;
        double[] lower = columnLower.clone();
        double[] upper = columnUpper.clone();
        for (int col = 0; col < types.length; col++) {
            if (!types[col].isSemi()) continue;
            boolean onlyZero = lower[col] > upper[col];
            lower[col] = onlyZero ? 0 : Math.min(lower[col], 0);
            upper[col] = onlyZero ? 0 : Math.max(upper[col], 0);
        }
        Builder relaxed = toBuilder();
        stretchToZero(relaxed, Part.COLUMN_LOWER, 1);
        stretchToZero(relaxed, Part.COLUMN_UPPER, -1);
        return relaxed.columnBounds(lower, upper)
                .types(continuous(types.length))
                .build();
    }

    /** A written bound may shut out zero even where its double is zero. */
    private void stretchToZero(Builder relaxed, Part part, int sign) {
        Sums bounds = Written.of(this, part);
        if (bounds.isEmpty()) return;
        Written.attach(
                relaxed, part, bounds.without((col, bound) -> types[(int) col].isSemi() && bound.signum() == sign));
    }

    private static VariableType[] continuous(int count) {
        VariableType[] types = new VariableType[count];
        if (count > 0) types[0] = VariableType.CONTINUOUS;
        Fills.spread(types, count);
        return types;
    }

    @Override
    public String toString() {
        return (name.isEmpty() ? "" : name + ": ") + Counts.of(rows(), "row") + ", " + Counts.of(columns(), "column")
                + ", " + Counts.of(matrix.nonzeros(), "nonzero");
    }

    /** Collects the arrays of a problem. Each setter checks and copies its arguments. */
    public static final class Builder extends Written.Draft {
        private Matrix matrix;
        private String name = "";
        private String objectiveName = "obj";
        private Sense sense = Sense.MINIMIZE;
        private double constant;
        private @Nullable Matrix hessian;
        private double[] costs;
        private @Nullable PiecewiseLinear[] piecewise = {};
        private int piecewiseCount;
        private double[] columnLower;
        private double[] columnUpper;
        private double[] rowLower;
        private double[] rowUpper;
        private VariableType[] types;
        private Names columnNames;
        private Names rowNames;

        private Builder(Matrix matrix) {
            this.matrix = matrix;
            costs = new double[matrix.columns()];
            columnLower = costs;
            columnUpper = Fills.of(matrix.columns(), Double.POSITIVE_INFINITY);
            rowLower = Fills.of(matrix.rows(), Double.NEGATIVE_INFINITY);
            rowUpper = Fills.of(matrix.rows(), Double.POSITIVE_INFINITY);
            types = continuous(matrix.columns());
            columnNames = new Names.Numbered("x", matrix.columns());
            rowNames = new Names.Numbered("c", matrix.rows());
        }

        private Builder(Problem from) {
            super(from);
            matrix = from.matrix;
            name = from.name;
            objectiveName = from.objectiveName;
            sense = from.sense;
            constant = from.constant;
            hessian = from.hessian;
            costs = from.costs;
            columnLower = from.columnLower;
            columnUpper = from.columnUpper;
            rowLower = from.rowLower;
            rowUpper = from.rowUpper;
            types = from.types;
            columnNames = from.columnNames;
            rowNames = from.rowNames;
            piecewise = from.piecewise.clone();
            for (PiecewiseLinear function : piecewise) piecewiseCount += function == null ? 0 : 1;
        }

        @Override
        protected void adopt(Handover arrays) {
            if (arrays instanceof Handover.OfMatrix from) {
                matrix = new SparseMatrix(from.rows(), from.starts(), from.indices(), from.values());
                columnNames = new Names.Numbered("x", matrix.columns());
                rowNames = new Names.Numbered("c", matrix.rows());
            } else if (arrays instanceof Handover.OfRows from) {
                rowNames = new Names.Read(from.names(), from.ids(), from.positions());
                rowLower = from.lower();
                rowUpper = from.upper();
            } else if (arrays instanceof Handover.OfColumns from) {
                columnNames = new Names.Read(from.names(), null, null);
                sense = from.maximize() ? Sense.MAXIMIZE : Sense.MINIMIZE;
                costs = from.costs();
                columnLower = from.lower();
                columnUpper = from.upper();
                types = continuous(costs.length);
            }
        }

        /** Names the problem. */
        public Builder name(String value) {
            name = Objects.requireNonNull(value);
            return this;
        }

        /** Names the objective. */
        public Builder objectiveName(String value) {
            if (value.isEmpty()) throw new IllegalArgumentException("the objective has an empty name");
            objectiveName = value;
            return this;
        }

        /** Minimises these costs. */
        public Builder minimize(double... values) {
            return objective(Sense.MINIMIZE, values);
        }

        /** Maximises these gains. */
        public Builder maximize(double... values) {
            return objective(Sense.MAXIMIZE, values);
        }

        /** Sets the sense and the linear part of the objective. */
        public Builder objective(Sense direction, double[] values) {
            Numbers.requireLength("the objective", values.length, matrix.columns());
            double[] copy = new double[values.length];
            for (int col = 0; col < copy.length; col++) {
                if (!Double.isFinite(values[col])) Numbers.finite(values[col], "the cost of column ", "" + col);
                copy[col] = values[col] + 0.0;
            }
            sense = Objects.requireNonNull(direction);
            costs = replacing(Part.COST, costs, copy);
            return this;
        }

        /** Gives a column a piecewise-linear cost, which adds to its linear one; null takes it away. */
        public Builder piecewiseCost(int col, @Nullable PiecewiseLinear function) {
            if (col < 0 || col >= matrix.columns()) {
                throw new IllegalArgumentException("there is no column " + col + " among " + matrix.columns());
            }
            if (function == null && piecewiseCount == 0) return this;
            if (piecewise.length == 0) piecewise = new PiecewiseLinear[matrix.columns()];
            piecewiseCount += (function == null ? 0 : 1) - (piecewise[col] == null ? 0 : 1);
            piecewise[col] = function;
            return this;
        }

        /** Sets the objective's constant term. */
        public Builder constant(double value) {
            double[] checked = {Numbers.finite(value, "the objective's constant", "")};
            constant = replacing(Part.CONSTANT, new double[] {constant}, checked)[0];
            return this;
        }

        /** Sets the symmetric matrix Q of the objective's term x'Qx / 2; both triangles must be given. */
        public Builder hessian(Matrix value) {
            int n = matrix.columns();
            if (value.rows() != n || value.columns() != n) {
                throw new IllegalArgumentException(
                        "the Hessian is " + value.rows() + " x " + value.columns() + ", expected " + n + " x " + n);
            }
            if (value instanceof SparseMatrix sparse) {
                for (int col = 0; col < n; col++) {
                    for (int k = sparse.start(col); k < sparse.start(col + 1); k++) {
                        requireMirrored(value, sparse.rowIndex(k), col);
                    }
                }
            } else {
                for (int row = 0; row < n; row++) {
                    for (int col = 0; col < row; col++) requireMirrored(value, row, col);
                }
            }
            hessian = value.nonzeros() == 0 ? null : value;
            return this;
        }

        private static void requireMirrored(Matrix q, int row, int col) {
            if (q.get(row, col) != q.get(col, row)) {
                throw new IllegalArgumentException("the Hessian has " + q.get(row, col) + " at (" + row + ", " + col
                        + ") and " + q.get(col, row) + " opposite, expected a symmetric matrix");
            }
        }

        /** Bounds the variables. Crossed bounds are allowed, and make the problem infeasible. */
        public Builder columnBounds(double[] lower, double[] upper) {
            double[] checked = bounds("column", true, lower, matrix.columns());
            columnUpper = replacing(Part.COLUMN_UPPER, columnUpper, bounds("column", false, upper, matrix.columns()));
            columnLower = replacing(Part.COLUMN_LOWER, columnLower, checked);
            return this;
        }

        /** Gives every variable the same bounds. */
        public Builder columnBounds(double lower, double upper) {
            return columnBounds(Fills.of(matrix.columns(), lower), Fills.of(matrix.columns(), upper));
        }

        /** Bounds the rows: equal bounds make an equation, two finite ones a range. */
        public Builder rowBounds(double[] lower, double[] upper) {
            double[] checked = bounds("row", true, lower, matrix.rows());
            rowUpper = replacing(Part.ROW_UPPER, rowUpper, bounds("row", false, upper, matrix.rows()));
            rowLower = replacing(Part.ROW_LOWER, rowLower, checked);
            return this;
        }

        /** Gives every row the same bounds. */
        public Builder rowBounds(double lower, double upper) {
            return rowBounds(Fills.of(matrix.rows(), lower), Fills.of(matrix.rows(), upper));
        }

        private static double[] bounds(String kind, boolean lower, double[] values, int count) {
            String side = lower ? "lower" : "upper";
            Numbers.requireLength("the array of " + side + " " + kind + " bounds", values.length, count);
            double[] copy = new double[count];
            for (int k = 0; k < count; k++) {
                if (lower ? !Numbers.isLower(values[k]) : !Numbers.isUpper(values[k])) {
                    throw Numbers.badBound(side, kind + " " + k, values[k], lower ? "below 1e20" : "above -1e20");
                }
                copy[k] = Numbers.widen(values[k]);
            }
            return copy;
        }

        /** Sets the type of each variable. */
        public Builder types(VariableType... values) {
            Numbers.requireLength("the array of types", values.length, matrix.columns());
            for (VariableType type : values) Objects.requireNonNull(type, "a variable's type");
            types = values.clone();
            return this;
        }

        /** Names the variables; the names must differ. */
        public Builder columnNames(String... names) {
            Numbers.requireLength("the array of column names", names.length, matrix.columns());
            columnNames = new Names.Given("column", names);
            return this;
        }

        /** Names the constraints; the names must differ. */
        public Builder rowNames(String... names) {
            Numbers.requireLength("the array of row names", names.length, matrix.rows());
            rowNames = new Names.Given("row", names);
            return this;
        }

        /**
         * Returns the problem. The builder may be used again.
         *
         * @throws IllegalArgumentException if a piecewise-linear cost is not convex, or when maximising not concave
         */
        public Problem build() {
            return new Problem(this);
        }
    }
}
