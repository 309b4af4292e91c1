package dev.pivotry.io.matrix;

import java.util.Locale;

/** The file formats of a dense matrix. */
public enum MatrixFormat {
    NPY,
    MTX,
    CSV,
    TSV;

    /** Returns the name used on the command line, which is also the extension. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
