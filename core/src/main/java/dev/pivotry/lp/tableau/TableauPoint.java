package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.ScaledLp;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A point with a tableau, for a method whose point need not be a vertex: a nonbasic variable with the status FREE rests
 * anywhere between its bounds. Every vector here is scaled, and runs over the n + m variables.
 */
public final class TableauPoint implements AutoCloseable {
    /** A column is read with a stride, which costs as much as this many columns of a product with the whole tableau. */
    private static final int COLUMN_COST = 16;

    /** An exchange that is not needed pays if it multiplies the basis's determinant by this much. */
    private static final double LARGE_PIVOT = 100;

    private final ScaledLp lp;
    private final Dictionary dictionary;
    private final Tableau tableau;
    private final Side basic;
    private final Side nonbasic;
    private final Kernels kernels;
    private final Scans scans;
    private final Care care;
    private final Run run;
    private final double[] values;

    /** The row or column of each variable in the tableau. */
    private final int[] position;

    private @Nullable EdgeWeights weights;

    /** Scales a problem and takes up a basis, which may have too many basic variables. There is no tableau yet. */
    public TableauPoint(Problem problem, Care care, @Nullable Basis start, Kernels kernels, Run run) {
        Tableau.requireRoom(kernels, problem);
        this.kernels = kernels;
        this.care = care;
        this.run = run;
        scans = kernels.scans();
        lp = new ScaledLp(problem, care.scales(run.options()), scans, run);
        values = new double[lp.n + lp.m];
        position = new int[values.length];
        lp.restAt(values);
        dictionary = new Dictionary(lp, start, kernels);
        tableau = dictionary.tableau;
        basic = dictionary.basic;
        nonbasic = dictionary.nonbasic;
        snap();
    }

    /** Returns the point itself, for the caller to move. */
    public double[] values() {
        return values;
    }

    /** Returns the lower bounds, which must not be changed. */
    public double[] lower() {
        return lp.lower;
    }

    /** Returns the upper bounds, which must not be changed. */
    public double[] upper() {
        return lp.upper;
    }

    /** Returns the user's units in one scaled unit of a variable. */
    public double unit(int variable) {
        return lp.unit(variable);
    }

    /** Returns the factor that turns the user's objective into the scaled one, which is minimised. */
    public double objectiveScale() {
        return lp.objectiveScale();
    }

    /** Returns a variable's status. */
    public BasisStatus status(int variable) {
        return dictionary.status[variable];
    }

    /** Gives a nonbasic variable another nonbasic status. Its value stays. */
    public void rest(int variable, BasisStatus status) {
        dictionary.status[variable] = status;
    }

    /** Puts the variables that rest on a bound exactly there, and the others within their bounds. */
    public void snap() {
        for (int v = 0; v < values.length; v++) {
            values[v] = Math.max(lp.lower[v], Math.min(lp.upper[v], values[v]));
            if (status(v) != BasisStatus.BASIC) values[v] = lp.valueAt(v, status(v));
        }
    }

    /**
     * Builds the tableau, and makes the point feasible by the dual simplex method, steered by costs of about 1.
     *
     * @return null if the point is feasible now, or else the result of the solve
     */
    public @Nullable LpResult makeFeasible(double[] costs) {
        snap();
        System.arraycopy(costs, 0, dictionary.costs, 0, lp.n);
        try {
            LpResult failure = phases().reachFeasibility();
            if (failure != null) return failure;
        } finally {
            System.arraycopy(dictionary.values(), 0, values, 0, values.length);
        }
        survey();
        return null;
    }

    private Phases phases() {
        return new Phases(dictionary, care, kernels, run);
    }

    /** Builds the tableau from the problem's data, and returns whether the basis stood. The point stays. */
    public boolean rebuild() {
        boolean stood = dictionary.rebuild();
        survey();
        return stood;
    }

    /**
     * Exchanges variables that rest between their bounds for basic ones wherever the pivot is large, which makes the
     * basis better conditioned and moves nothing. Returns whether there was any.
     */
    public boolean balanceBasis() {
        boolean changed = false;
        for (int q = 0; q < tableau.cols && lp.m > 0; q++) {
            int entering = nonbasic.variables[q];
            if (status(entering) != BasisStatus.FREE) continue;
            run.checkpoint();
            tableau.readColumn(q, basic.rates);
            int r = scans.largest(lp.m, basic.rates, 0);
            int leaving = basic.variables[r];
            if (!(Math.abs(basic.rates[r]) > LARGE_PIVOT)) continue;
            tableau.readRow(r, nonbasic.rates);
            exchange(entering, leaving, BasisStatus.FREE);
            changed = true;
        }
        return changed;
    }

    private void survey() {
        weights = new EdgeWeights(dictionary, Norms.COLUMNS, scans, run);
        Arrays.fill(position, -1);
        for (int i = 0; i < lp.m; i++) position[basic.variables[i]] = i;
        for (int q = 0; q < tableau.cols; q++) position[nonbasic.variables[q]] = q;
    }

    /** Returns whether there has been no exchange since the tableau was built. */
    public boolean isFresh() {
        return dictionary.age == 0;
    }

    /** Returns the squared length of a nonbasic variable's edge, or an estimate of it. */
    public double weight(int variable) {
        return nonbasic.weights[position[variable]];
    }

    /** Sets the basic entries of a vector from its nonbasic ones, which must be zero for fixed variables. */
    public void complete(double[] direction) {
        int count = 0;
        int last = 0;
        for (int q = 0; q < tableau.cols; q++) {
            nonbasic.rates[q] = direction[nonbasic.variables[q]];
            if (nonbasic.rates[q] == 0) continue;
            count++;
            last = q;
        }
        double factor = -1;
        if (count == 1 && tableau.cols > COLUMN_COST) {
            tableau.readColumn(last, basic.rates);
            factor = -nonbasic.rates[last];
        } else {
            tableau.times(nonbasic.rates, basic.rates);
        }
        for (int i = 0; i < lp.m; i++) direction[basic.variables[i]] = factor * basic.rates[i];
    }

    /** Returns whether a completed direction shows that the tableau should be rebuilt; see {@link Dictionary#drift}. */
    public boolean hasDrifted(double[] direction) {
        if (dictionary.age < Pivoting.LEAST_AGE) return false;
        double residual = 0;
        for (int i = 0; i < lp.m; i++) residual += basic.probe[i] * direction[basic.variables[i]];
        for (int q = 0; q < tableau.cols; q++) residual += nonbasic.probe[q] * direction[nonbasic.variables[q]];
        return !(Math.abs(residual) <= Pivoting.DRIFT * length(direction));
    }

    /** Returns whether a variable's rate in a direction is too small a pivot to take without more ado. */
    public boolean isDoubtful(double[] direction, int variable) {
        return Math.abs(direction[variable]) < Pivoting.DOUBTFUL * length(direction);
    }

    private double length(double[] vector) {
        return Math.sqrt(scans.dot(vector.length, vector, 0, vector, 0));
    }

    /** Writes a linear function in terms of the nonbasic variables that are not fixed; the other entries are zero. */
    public void reduce(double[] costs, double[] reduced) {
        boolean anyBasic = false;
        for (int i = 0; i < lp.m; i++) {
            basic.rates[i] = costs[basic.variables[i]];
            anyBasic |= basic.rates[i] != 0;
        }
        if (anyBasic) tableau.transposeTimes(basic.rates, nonbasic.rates);
        else Arrays.fill(nonbasic.rates, 0);
        Arrays.fill(reduced, 0);
        for (int q = 0; q < tableau.cols; q++) {
            reduced[nonbasic.variables[q]] = costs[nonbasic.variables[q]] - nonbasic.rates[q];
        }
    }

    /** Writes the rate of a basic variable along each nonbasic one's edge. */
    public void row(int variable, double[] rates) {
        tableau.readRow(position[variable], nonbasic.rates);
        Arrays.fill(rates, 0);
        for (int q = 0; q < tableau.cols; q++) rates[nonbasic.variables[q]] = -nonbasic.rates[q];
    }

    /** Exchanges a nonbasic variable for the basic one whose {@link #row} has just been read. The point stays. */
    public void exchange(int entering, int leaving, BasisStatus leavesAt) {
        int r = position[leaving];
        int q = position[entering];
        tableau.readColumn(q, basic.rates);
        dictionary.exchange(r, q, leavesAt, Objects.requireNonNull(weights));
        position[entering] = r;
        position[leaving] = -1;
        if (q < tableau.cols) position[nonbasic.variables[q]] = q;
    }

    /** Factors the basis from the problem's data. That takes the tableau's storage, so it must be built again. */
    public Factored factor() {
        return new Factored(new BasisSolver(dictionary, kernels));
    }

    /** Solves with the basis that no error of the tableau reaches. */
    public final class Factored {
        private final BasisSolver solver;

        private Factored(BasisSolver solver) {
            this.solver = solver;
        }

        /** Sets the point's basic values from its nonbasic ones. */
        public void completeValues() {
            solver.completeValues(withoutBasic(values));
        }

        /** Returns the reduced costs of every variable; those of the rows are the duals. */
        public double[] reduce(double[] costs) {
            return solver.reducedCosts(costs);
        }

        /** Returns an endless direction over the user's columns. */
        public double[] ray(double[] direction) {
            return solver.ray(withoutBasic(direction));
        }

        private double[] withoutBasic(double[] vector) {
            for (int i = 0; i < lp.m; i++) vector[basic.variables[i]] = 0;
            return vector;
        }
    }

    /** Returns the claim that the point is optimal, given its reduced costs. */
    public LpResult optimum(double[] reduced) {
        for (int v = lp.n; v < reduced.length; v++) {
            if (status(v) == BasisStatus.FREE) reduced[v] = 0;
        }
        return new LpResult(Status.OPTIMAL, lp.unscaleColumns(values), phases().rowMultipliers(reduced), null, basis());
    }

    /** Returns the point under another status, with the ray if it is unbounded. */
    public LpResult result(Status status, double @Nullable [] ray) {
        return new LpResult(status, lp.unscaleColumns(values), null, ray, basis());
    }

    /** Returns the statuses. A variable that rests between its bounds counts as basic, unless it is free and zero. */
    public Basis basis() {
        BasisStatus[] status = dictionary.status.clone();
        for (int v = 0; v < status.length; v++) {
            boolean placed = values[v] != 0 || Double.isFinite(lp.lower[v]) || Double.isFinite(lp.upper[v]);
            if (status[v] == BasisStatus.FREE && placed) status[v] = BasisStatus.BASIC;
        }
        return new Basis(Arrays.copyOf(status, lp.n), Arrays.copyOfRange(status, lp.n, status.length));
    }

    @Override
    public void close() {
        tableau.release();
    }
}
