package dev.pivotry.lp.tableau;

import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import dev.pivotry.run.Run;

/** What the primal and the dual iteration share: the test of a pivot before it is taken. */
abstract sealed class Pivoting permits PrimalPivoting, DualPivoting {
    /** A pivot below this share of its row's or column's norm is trusted only on a rebuilt tableau. */
    static final double DOUBTFUL = 1e-7;

    /** The relative error of a column beyond which the tableau is rebuilt. */
    static final double DRIFT = 1e-10;

    /** Where a rebuilt tableau is itself inexact, rebuilding more often than this would gain nothing. */
    static final int LEAST_AGE = 30;

    /** The choices in a row that may be passed over for a doubtful pivot before one is taken all the same. */
    private static final int MOST_REFUSALS = 10;

    final Dictionary dictionary;
    final Side basic;
    final Side nonbasic;
    final Tableau tableau;
    final Scans scans;
    final Run run;

    /** How far a number may cross its bound. */
    final double tolerance;

    /** An entry of the tableau this small counts as zero. */
    final double negligible;

    /** The candidates of a ratio test. */
    final int[] found;

    /** The row or column that was priced last. */
    int chosen;

    /** The sign of the change in the chosen variable. */
    double direction;

    private int refusals;

    Pivoting(Dictionary dictionary, double tolerance, Scans scans, Run run) {
        this.dictionary = dictionary;
        this.tolerance = tolerance;
        this.scans = scans;
        this.run = run;
        basic = dictionary.basic;
        nonbasic = dictionary.nonbasic;
        tableau = dictionary.tableau;
        negligible = Math.max(1e-13, tolerance / 10);
        found = new int[Math.max(dictionary.lp.m, dictionary.lp.n)];
    }

    /** Returns the side that is priced. */
    abstract Norms norms();

    abstract Step iterate(EdgeWeights weights);

    /** Returns whether the column that has been read shows that the tableau should be rebuilt. */
    final boolean hasDrifted(int q) {
        return dictionary.age >= LEAST_AGE && !(dictionary.drift(q) <= DRIFT);
    }

    /** Returns whether a pivot is too small to take without more ado. */
    final boolean isDoubtful(double pivot, Side priced) {
        boolean doubtful = pivot * pivot < DOUBTFUL * DOUBTFUL * priced.weights[chosen];
        if (doubtful && (dictionary.age > 0 || refusals < MOST_REFUSALS)) return true;
        refusals = 0;
        return false;
    }

    /** Answers a doubtful pivot: try other choices first, and if they are no better, rebuild. */
    final Step refuse(Side priced) {
        if (refusals++ >= MOST_REFUSALS) return Step.STALE;
        priced.weights[chosen] *= 1e4;
        return Step.MOVED;
    }
}
