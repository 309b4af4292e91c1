package dev.pivotry.model;

/** An immutable matrix of finite numbers, stored dense or by compressed columns. */
public sealed interface Matrix permits DenseMatrix, SparseMatrix {
    /** Returns the number of rows. */
    int rows();

    /** Returns the number of columns. */
    int columns();

    /** Returns the number of entries that are not zero. */
    long nonzeros();

    /** Returns one entry. */
    double get(int row, int col);

    /** Returns this matrix by compressed columns; itself if it is stored so. */
    SparseMatrix toSparse();
}
