package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.sparse.SparseVector;

/** The equations [A I] v = 0 solved for a basis: each basic variable, plus its row times the nonbasic ones, is zero. */
sealed interface BasisForm permits DenseForm, SparseForm {
    /** The place of a nonbasic variable. */
    int NONE = -1;

    /** Returns the variable at each place. The array follows the exchanges. */
    int[] basic();

    /** Returns the place of each variable. The array follows the exchanges. */
    int[] places();

    /** Returns the row of a place over the variables. Those of its entries that belong to basic ones mean nothing. */
    SparseVector row(int place);

    /** Returns a nonbasic variable's column over the places. */
    SparseVector column(int variable);

    /** Brings a variable into the place whose row was the last thing read. */
    void exchangeInRow(int place, int entering);

    /** Brings the variable whose column was the last thing read into a place. */
    void exchangeInColumn(int place, int entering);
}
