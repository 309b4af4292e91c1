package dev.pivotry.lp.simplex;

import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.lp.Row;
import java.util.BitSet;
import java.util.List;

/** What a {@link WarmDual} asks of a dual simplex on one set of rows. Everything is in the scaled problem's units. */
interface WarmEngine {
    /** Changes a column's bounds, in the problem too. */
    void setBounds(int col, double lower, double upper);

    /**
     * Solves from the basis in hand.
     *
     * @param trial whether the bounds will be taken back, so that any bound will do when the steps have run out
     */
    Relaxed solve(double cutoff, int steps, boolean trial);

    /** Returns the bound that the last solve proved. */
    double bound();

    /** Returns the value of each variable. */
    double[] point();

    double reducedCost(int col);

    double dual(int row);

    boolean isBasic(int variable);

    double edgeWeight(int variable);

    /** Finds a basic variable's row of the inverse. */
    void inverseRow(int variable, SparseVector multipliers);

    /** Keeps the basis, after a solve that gave a bound. */
    void setBookmark();

    /** Returns to the bookmark. The bounds must be those that it was set under. */
    void returnToBookmark();

    SavedBasis save(List<Row> added);

    /** Moves to a basis, which has one variable for each row. */
    void load(BitSet basic, BitSet atUpper);

    /** Writes down what another basis or engine can use as its first edge weights. */
    default void rememberWeights() {}
}
