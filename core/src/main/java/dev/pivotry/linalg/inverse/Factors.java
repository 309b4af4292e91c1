package dev.pivotry.linalg.inverse;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.linalg.dense.Cholesky;
import dev.pivotry.linalg.dense.Lu;
import dev.pivotry.linalg.dense.PanelFactors;
import dev.pivotry.linalg.dense.Strips;
import dev.pivotry.linalg.paging.BlockSheet;
import dev.pivotry.linalg.paging.Placement;
import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.model.PivotryException;
import dev.pivotry.run.Run;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The LU or Cholesky factors of a regular matrix, on the heap. They never change, and outlive the kernels. */
public final class Factors {
    /**
     * One solve with a scattered vector b gives about |inv(A)| times the part of b along the weakest direction. Below
     * this share of the limit, the odds are long against a nearly singular matrix, and the full estimate is spared.
     */
    private static final double SCREEN = 1e-2;

    /** The difference between A p and A'p, as a share of a column's 1-norm, that rounding cannot explain. */
    private static final double ASYMMETRY = 1e-10;

    /** The right-hand sides that are solved at once. */
    private static final int STRIP = 4096;

    private final int n;
    private final Block block;
    private final Balance balance;

    /** The row swaps of an LU; Cholesky has none. */
    private final int @Nullable [] swaps;

    private Factors(Block block, Balance balance, int @Nullable [] swaps) {
        this.n = balance.rowScales.length;
        this.block = block;
        this.balance = balance;
        this.swaps = swaps;
    }

    /** Factors with partial pivoting. Throws if the matrix is singular, and warns if it nearly is. */
    public static Factors lu(Kernels backend, Run run, Sheet matrix) {
        return lu(place(backend, matrix.rows()), run, matrix);
    }

    private static Factors lu(Placement place, Run run, Sheet matrix) {
        int n = matrix.rows();
        Kernels kernels = place.kernels();
        Balance balance =
                Balance.load(kernels.scans(), run, matrix, run.options().scaling(), place.sheet());
        Lu lu = new Lu(kernels, n, n, block(place));
        int[] swaps = new int[n];
        Arrays.setAll(swaps, lu::pivot);
        Diagnosis diagnosis = new Diagnosis(run, matrix, place, balance, lu.diagonal());
        Factors factors = new Factors(block(place), balance, swaps);
        if (diagnosis.hasTinyPivot() || factors.isDoubtful(kernels)) {
            diagnosis.judge(factors.estimate(kernels), factors.solver(kernels));
        }
        return new Factors(place.keepBlock().block(), balance, swaps);
    }

    /** Factors as U'U. Throws unless the matrix is symmetric and positive definite; warns if it is nearly singular. */
    public static Factors cholesky(Kernels backend, Run run, Sheet matrix) {
        int n = matrix.rows();
        Placement place = place(backend, n);
        Kernels kernels = place.kernels();
        Balance balance = Balance.load(kernels.scans(), run, matrix, false, place.sheet());
        requireSymmetric(kernels, block(place), matrix, balance);
        int failed = Cholesky.factor(kernels, n, block(place));
        if (failed >= 0) {
            lu(place, run, matrix);
            throw new PivotryException("the matrix is not positive definite: the pivot of row " + failed
                    + " is not positive; factor it by LU");
        }
        Factors kept = new Factors(place.keepBlock().block(), balance, null);
        // Whether it is singular, nearly so or only badly scaled is judged in one way, on an LU.
        if (new Factors(block(place), balance, null).isDoubtful(kernels)) {
            lu(Placement.isHost(kernels) ? place(backend, n) : place, run, matrix);
        }
        return kept;
    }

    private static Placement place(Kernels backend, int n) {
        return Placement.resident(Placement.holding(backend, n, n, Math.min(n, 256)), n);
    }

    private static Block block(Placement place) {
        return ((BlockSheet) place.sheet()).block();
    }

    private static void requireSymmetric(Kernels kernels, Block a, Sheet matrix, Balance balance) {
        int n = matrix.rows();
        double[] probe = Entries.probe(n, 0);
        double[] byRows = new double[n];
        double[] byColumns = new double[n];
        kernels.times(n, n, a, probe, byRows);
        kernels.transposeTimes(n, n, a, probe, byColumns);
        for (int row = 0; row < n; row++) {
            if (!(Math.abs(byRows[row] - byColumns[row]) > ASYMMETRY * balance.columnSums[row])) continue;
            matrix.read(row, 0, 1, n, byRows, 0, n);
            matrix.read(0, row, n, 1, byColumns, 0, 1);
            Arrays.setAll(probe, k -> byRows[k] - byColumns[k]);
            int col = kernels.scans().largest(n, probe, 0);
            throw new PivotryException("the matrix is not symmetric: entry (" + row + ", " + col + ") is " + byRows[col]
                    + ", and entry (" + col + ", " + row + ") is " + byColumns[col]);
        }
    }

    private boolean isDoubtful(Kernels kernels) {
        double[] probe = Entries.probe(n, 0);
        balance.unscaled(solver(kernels)).solve(Layout.PLAIN, probe);
        return !(balance.norm * Entries.sumOfSizes(probe) < SCREEN * Diagnosis.NEARLY_SINGULAR);
    }

    private PanelFactors panels(Kernels kernels, int[] rowSwaps) {
        return new PanelFactors(kernels, new Strips.Resident(kernels, block, n, n), n, rowSwaps);
    }

    private Solver solver(Kernels kernels) {
        if (swaps != null) return panels(kernels, swaps)::solve;
        return (layout, b) -> {
            Block column = kernels.allocate(n, 1);
            kernels.write(column, 0, 0, n, 1, b, 0, 1);
            Cholesky.solve(kernels, n, 1, block, column);
            kernels.read(column, 0, 0, n, 1, b, 0, 1);
            kernels.release(column);
        };
    }

    private double estimate(Kernels kernels) {
        return balance.norm
                * InverseNorm.estimate(n, balance.unscaled(solver(kernels))).value();
    }

    /** Returns the order of the matrix. */
    public int order() {
        return n;
    }

    /** Estimates the condition in the 1-norm. */
    public double condition(Kernels backend) {
        return n == 0 ? 1 : estimate(Placement.onHost(backend));
    }

    /** Sets X to the solution of A X = B. */
    public void solve(Kernels backend, Sheet b, Sheet x) {
        Kernels kernels = Placement.onHost(backend);
        RightHandSides.BlockSolver solver = swaps != null
                ? panels(kernels, swaps)::solve
                : (cols, sides) -> Cholesky.solve(kernels, n, cols, block, sides);
        RightHandSides.solve(kernels, solver, balance.rowScales, STRIP, b, x);
    }
}
