package dev.pivotry.lp.presolve;

import dev.pivotry.lp.LpResult;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A reduced problem, and the way back from its results to the original's. It keeps nothing of the working model. */
public final class Reduction {
    private final Problem original;
    private final Remainder remainder;
    private final Journal journal;
    private final int[] tally;
    private final boolean[] merged;

    /** The original's proof of infeasibility, if presolve found one. */
    private final @Nullable LpResult proof;

    private final double @Nullable [] improvingRay;

    private Reduction(Problem original, WorkingModel model, Remainder remainder) {
        this.original = original;
        this.remainder = remainder;
        journal = model.journal;
        tally = model.tally;
        merged = model.merged;
        improvingRay = model.improvingRay;
        Point farkas = model.farkas;
        if (farkas != null) Postsolve.undo(journal, farkas);
        proof = farkas == null ? null : new LpResult(Status.INFEASIBLE, null, null, farkas.duals, slackBasis(model));
    }

    static Optional<Reduction> of(Problem original, WorkingModel model) {
        if (model.farkas != null) return Optional.of(new Reduction(original, model, Remainder.nothing()));
        if (model.rowsLeft == original.rows() && model.columnsLeft == original.columns()) return Optional.empty();
        Remainder remainder = Remainder.of(original, model);
        return remainder == null ? Optional.empty() : Optional.of(new Reduction(original, model, remainder));
    }

    /** Returns what is left to solve, which may have no rows or columns. */
    public Problem problem() {
        return remainder.problem;
    }

    /** Returns whether presolve found that no point is feasible. */
    public boolean isInfeasible() {
        return proof != null;
    }

    /** Returns whether presolve found that the original is unbounded if it has a point. */
    public boolean hasImprovingRay() {
        return improvingRay != null;
    }

    /** Returns the original column that has the same value as a column that is left, or -1 if none has. */
    public int origin(int col) {
        return merged[remainder.columns[col]] ? -1 : remainder.columns[col];
    }

    int count(Rule rule) {
        return tally[rule.ordinal()];
    }

    /** Says in one line what presolve did. */
    public String summary() {
        if (proof != null) return "presolve: the rows and bounds contradict each other";
        Problem left = problem();
        StringBuilder text = new StringBuilder("presolve: ");
        text.append(left.rows()).append(" of ").append(original.rows()).append(" rows, ");
        text.append(left.columns()).append(" of ").append(original.columns()).append(" columns and ");
        text.append(left.matrix().nonzeros())
                .append(" of ")
                .append(original.matrix().nonzeros());
        text.append(" nonzeros are left");
        String separator = " (";
        for (Rule rule : Rule.values()) {
            if (count(rule) == 0) continue;
            text.append(separator).append(count(rule)).append(' ').append(rule.label());
            if (count(rule) > 1) text.append('s');
            separator = ", ";
        }
        text.append(')');
        if (improvingRay != null) text.append("; the model is unbounded if it has a feasible point");
        return text.toString();
    }

    /** Turns a result for {@link #problem()} into one for the original. */
    public LpResult restore(LpResult result) {
        if (proof != null) return proof;
        Status status = result.status();
        double[] values = result.values();
        double[] duals = values == null || improvingRay != null ? null : result.duals();
        double[] ray = result.ray();
        Basis basis = result.basis();
        Point point = newPoint();
        if (values != null) scatter(values, remainder.columns, point.values);
        if (duals != null) loadDuals(duals, true, point);
        if (basis != null) loadBasis(basis, point);
        Postsolve.undo(journal, point);
        if (ray != null) ray = status == Status.INFEASIBLE ? farkasRay(ray) : direction(ray);
        if (improvingRay != null && status == Status.OPTIMAL) {
            status = Status.UNBOUNDED;
            ray = improvingRay.clone();
        }
        return new LpResult(
                status,
                values == null ? null : point.values,
                duals == null ? null : point.duals,
                ray,
                basis == null ? null : basis(point));
    }

    private Point newPoint() {
        return new Point(original.rows(), original.columns());
    }

    private double[] farkasRay(double[] ray) {
        Point point = newPoint();
        loadDuals(ray, false, point);
        Postsolve.undo(journal, point);
        return point.duals;
    }

    private double[] direction(double[] ray) {
        Point point = newPoint();
        point.direction = true;
        scatter(ray, remainder.columns, point.values);
        Postsolve.undo(journal, point);
        return point.values;
    }

    private static void scatter(double[] some, int[] indices, double[] all) {
        for (int k = 0; k < indices.length; k++) all[indices[k]] = some[k];
    }

    private void loadDuals(double[] duals, boolean priced, Point point) {
        Problem left = problem();
        SparseMatrix matrix = left.matrix().toSparse();
        point.priced = priced;
        scatter(duals, remainder.rows, point.duals);
        for (int col = 0; col < left.columns(); col++) {
            double reduced = point.cost(left.sense().sign() * left.cost(col));
            for (int at = matrix.start(col), end = matrix.start(col + 1); at < end; at++) {
                reduced = Rounding.sum(reduced, -matrix.value(at) * duals[matrix.rowIndex(at)]);
            }
            point.reducedCosts[remainder.columns[col]] = reduced;
        }
    }

    private void loadBasis(Basis basis, Point point) {
        Problem left = problem();
        point.hasBasis = true;
        for (int k = 0; k < left.columns(); k++) loadColumn(left, basis, k, point);
        for (int k = 0; k < left.rows(); k++) loadRow(left, basis, k, point);
    }

    private void loadColumn(Problem left, Basis basis, int k, Point point) {
        int col = remainder.columns[k];
        point.columnStatus[col] =
                side(basis.column(k), left.columnLower(k), left.columnUpper(k), point.reducedCosts[col]);
    }

    private void loadRow(Problem left, Basis basis, int k, Point point) {
        int row = remainder.rows[k];
        point.rowStatus[row] = side(basis.row(k), left.rowLower(k), left.rowUpper(k), point.duals[row]);
    }

    private static int side(BasisStatus status, double lower, double upper, double multiplier) {
        if (status == BasisStatus.BASIC) return Side.NEITHER;
        if (lower == upper) return Side.pressedBy(multiplier);
        return status == BasisStatus.AT_UPPER && Double.isFinite(upper) ? Side.UPPER : Side.resting(lower, upper);
    }

    /** Returns the basis that the working model's rows stand for. */
    private Basis slackBasis(WorkingModel model) {
        Point point = newPoint();
        point.hasBasis = true;
        for (int col = 0; col < original.columns(); col++) {
            if (model.columnGone[col]) continue;
            point.columnStatus[col] = Side.resting(model.lower[col], model.upper[col]);
            point.values[col] = Side.value(point.columnStatus[col], model.lower[col], model.upper[col]);
        }
        Postsolve.undo(journal, point);
        return basis(point);
    }

    private Basis basis(Point point) {
        BasisStatus[] columns = new BasisStatus[original.columns()];
        BasisStatus[] rows = new BasisStatus[original.rows()];
        for (int col = 0; col < columns.length; col++) columns[col] = columnStatus(point, col);
        for (int row = 0; row < rows.length; row++) rows[row] = rowStatus(point, row);
        return new Basis(columns, rows);
    }

    private BasisStatus columnStatus(Point point, int col) {
        return status(point.columnStatus[col], original.columnLower(col), original.columnUpper(col));
    }

    private BasisStatus rowStatus(Point point, int row) {
        return status(point.rowStatus[row], original.rowLower(row), original.rowUpper(row));
    }

    private static BasisStatus status(int side, double lower, double upper) {
        if (side == Side.NEITHER) return BasisStatus.BASIC;
        if (Double.isFinite(upper) && (side == Side.UPPER ? lower != upper : Double.isInfinite(lower))) {
            return BasisStatus.AT_UPPER;
        }
        return Double.isFinite(lower) ? BasisStatus.AT_LOWER : BasisStatus.FREE;
    }
}
