package dev.pivotry.lp.simplex;

import dev.pivotry.kernel.Scans;
import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.Row;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The dual simplex on a dense tableau, which for a small problem pivots several times as fast as factors do, and moves
 * to another basis in a few pivots. The tableau drifts, so nothing is taken from it on trust: the bound, the proof of
 * infeasibility and the point's residuals are all worked out from the problem's own entries.
 */
final class WarmTableau implements WarmEngine {
    /** The tableau serves up to this many entries, and this many for each of the sparse problem's. */
    private static final long MOST_ENTRIES = 200_000;

    private static final int MOST_FILL = 12;

    /** The tableau is built again once a residual passes this, plus a share of the largest value. */
    private static final double DRIFT = 1e-8;

    private static final double DRIFT_OF_VALUES = 1e-12;

    private static final int MOST_RUNS = 5;
    private static final int PRIMAL_STEPS = 100;

    private final ScaledLp lp;
    private final Scans scans;
    private final Run run;
    private final Tolerances tolerances = new Tolerances(Care.NORMAL.tolerance());
    private final DensePivots pivots;
    private final Condensed tableau;
    private final DualBound proof;
    private final double[] duals;
    private final double[] reducedCosts;
    private final double[] sums;
    private @Nullable Bookmark bookmark;
    private boolean built;

    private record Bookmark(Condensed tableau, double[] values, byte[] move, double[] free) {}

    /** Must be given a basis before anything else. */
    WarmTableau(ScaledLp lp, Scans scans, Run run) {
        this.scans = scans;
        this.lp = lp;
        this.run = run;
        pivots = new DensePivots(lp, tolerances, scans, run);
        tableau = pivots.tableau;
        proof = new DualBound(lp, tolerances);
        duals = new double[lp.rows];
        reducedCosts = new double[lp.variables];
        sums = new double[lp.rows];
    }

    static boolean suits(ScaledLp lp) {
        long entries = (long) lp.rows * lp.columns;
        return entries <= MOST_ENTRIES
                && entries <= (long) MOST_FILL * (lp.matrix.start()[lp.variables] + lp.columns);
    }

    @Override
    public void setBounds(int col, double lower, double upper) {
        if (lower == lp.lower[col] && upper == lp.upper[col]) return;
        lp.lower[col] = lower;
        lp.upper[col] = upper;
        if (isBasic(col)) return;
        double reduced = tableau.reduced[~tableau.where[col]];
        boolean tied = Math.abs(reduced) <= tolerances.dual;
        pivots.rest(col, tied ? pivots.move[col] < 0 || pivots.values[col] >= upper : reduced < 0);
    }

    @Override
    public Relaxed solve(double cutoff, int steps, boolean trial) {
        Relaxed result = attempts(cutoff, steps, trial);
        run.spend(tableau.work);
        tableau.work = 0;
        return result;
    }

    private Relaxed attempts(double cutoff, int steps, boolean trial) {
        double aim = cutoff;
        boolean rebuilt = false;
        for (int attempt = 0; attempt < MOST_RUNS; attempt++) {
            Outcome outcome = pivots.dual(aim, steps);
            tableau.restoreCosts();
            if (outcome == Outcome.INFEASIBLE) return Relaxed.INFEASIBLE;
            prove();
            if (proof.bound > cutoff) return Relaxed.CUT_OFF;
            if (trial) return outcome == Outcome.OPTIMAL ? Relaxed.OPTIMAL : Relaxed.UNFINISHED;
            if (outcome != Outcome.OPTIMAL && pivots.objective > aim) {
                aim = Double.POSITIVE_INFINITY;
            } else if (outcome != Outcome.OPTIMAL || (!proof.isTight() && proof.drift > DRIFT) || hasDrifted()) {
                if (rebuilt) break;
                SavedBasis basis = save(List.of());
                built = false;
                load(basis.basic, basis.atUpper);
                rebuilt = true;
            } else if (proof.isTight() || !pivots.primal(PRIMAL_STEPS)) {
                return proof.bound > Double.NEGATIVE_INFINITY ? Relaxed.OPTIMAL : Relaxed.UNFINISHED;
            }
        }
        return Relaxed.UNFINISHED;
    }

    private void prove() {
        for (int row = 0; row < lp.rows; row++) {
            int where = tableau.where[lp.columns + row];
            duals[row] = where >= 0 ? 0 : -tableau.reduced[~where];
        }
        proof.compute(duals, pivots.values, tableau.where, reducedCosts);
        tableau.work += lp.matrix.start()[lp.variables] / 4 + 2L * lp.variables;
    }

    private boolean hasDrifted() {
        Columns matrix = lp.matrix;
        double[] values = pivots.values;
        double largest = 1;
        System.arraycopy(values, lp.columns, sums, 0, lp.rows);
        for (int col = 0; col < lp.columns; col++) {
            if (values[col] == 0) continue;
            if (Math.abs(values[col]) > largest) largest = Math.abs(values[col]);
            for (int e = matrix.start()[col]; e < matrix.start()[col + 1]; e++) {
                sums[matrix.index()[e]] += matrix.value()[e] * values[col];
            }
        }
        double allowed = DRIFT + DRIFT_OF_VALUES * largest;
        for (double sum : sums) {
            if (!(Math.abs(sum) <= allowed)) return true;
        }
        return false;
    }

    @Override
    public double bound() {
        return proof.bound;
    }

    @Override
    public double[] point() {
        return pivots.values;
    }

    @Override
    public double reducedCost(int col) {
        return reducedCosts[col];
    }

    @Override
    public double dual(int row) {
        return duals[row];
    }

    @Override
    public boolean isBasic(int variable) {
        return tableau.where[variable] >= 0;
    }

    @Override
    public double edgeWeight(int variable) {
        double[] line = tableau.entries[tableau.where[variable]];
        double sum = 0;
        for (int place = 0; place < lp.columns; place++) {
            if (tableau.nonbasic[place] >= lp.columns) sum += line[place] * line[place];
        }
        return sum;
    }

    @Override
    public void inverseRow(int variable, SparseVector multipliers) {
        pivots.inverseRow(variable, multipliers);
    }

    @Override
    public void setBookmark() {
        Bookmark mark = bookmark;
        if (mark == null) {
            mark = new Bookmark(
                    new Condensed(lp, scans), new double[lp.variables], new byte[lp.variables], new double[lp.columns]);
            bookmark = mark;
        }
        copy(new Bookmark(tableau, pivots.values, pivots.move, pivots.free), mark);
    }

    @Override
    public void returnToBookmark() {
        copy(Objects.requireNonNull(bookmark), new Bookmark(tableau, pivots.values, pivots.move, pivots.free));
    }

    private void copy(Bookmark from, Bookmark to) {
        to.tableau().copyFrom(from.tableau());
        System.arraycopy(from.values(), 0, to.values(), 0, lp.variables);
        System.arraycopy(from.move(), 0, to.move(), 0, lp.variables);
        System.arraycopy(from.free(), 0, to.free(), 0, lp.columns);
    }

    @Override
    public SavedBasis save(List<Row> added) {
        return new SavedBasis(added, tableau.basic, pivots.move);
    }

    @Override
    public void load(BitSet basic, BitSet atUpper) {
        // A pivot keeps the point, and zero is a point of every basis; so only the variables that move cost anything.
        if (built) {
            tableau.moveTo(basic, run);
        } else {
            tableau.rebuild(basic, run);
            Arrays.fill(pivots.values, 0);
        }
        built = true;
        for (int variable : tableau.basic) pivots.move[variable] = 0;
        for (int place = 0; place < lp.columns; place++) {
            double reduced = tableau.reduced[place];
            int variable = tableau.nonbasic[place];
            pivots.rest(variable, Math.abs(reduced) <= tolerances.dual ? atUpper.get(variable) : reduced < 0);
        }
    }
}
