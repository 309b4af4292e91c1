package dev.pivotry.model;

/** A square matrix that has no inverse, as far as double precision can tell. */
public final class SingularMatrixException extends PivotryException {
    private static final long serialVersionUID = 1L;

    private final int rank;

    /** Creates the exception for a matrix of this order. */
    public SingularMatrixException(int order, int rank) {
        super("the matrix is singular: found rank " + rank + ", expected " + order);
        this.rank = rank;
    }

    /** Returns the number of independent columns that the elimination found. */
    public int rank() {
        return rank;
    }
}
