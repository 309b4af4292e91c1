package dev.pivotry.io.matrix;

import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.linalg.paging.Workspace;
import org.jspecify.annotations.Nullable;

/** The shape that a file must have, and the place for its entries. A wrong shape is refused before they are read. */
public final class Destination {
    private static final int SQUARE = -1;

    /** A row and a column must each fit an array, with room to spare. */
    private static final long LARGEST_SIZE = 1 << 28;

    private final Workspace workspace;
    private final int rows;

    private Destination(Workspace workspace, int rows) {
        this.workspace = workspace;
        this.rows = rows;
    }

    /** Takes a square matrix that the workspace can eliminate. */
    public static Destination square(Workspace workspace) {
        return new Destination(workspace, SQUARE);
    }

    /** Takes right-hand sides for a matrix of order n. */
    public static Destination rightHandSides(Workspace workspace, int n) {
        return new Destination(workspace, n);
    }

    boolean isSquare() {
        return rows == SQUARE;
    }

    /** Returns the rows that go with this many columns. */
    int rowsFor(int cols) {
        return isSquare() ? cols : rows;
    }

    /** Returns what is wrong with a shape, or null. */
    @Nullable
    String objection(long height, long width) {
        String found = "the matrix is " + height + " x " + width;
        if (height == 0 || width == 0) return found + ", expected at least one entry";
        if (isSquare() && height != width) return found + ", expected a square one";
        if (!isSquare() && height != rows) {
            return "the right-hand side is " + height + " x " + width + ", expected as many rows as the matrix, "
                    + rows;
        }
        return width > LARGEST_SIZE ? found + ", expected at most " + LARGEST_SIZE + " columns" : null;
    }

    Sheet create(int height, int width) {
        if (isSquare()) workspace.requireRoomFor(height);
        return workspace.create(height, width);
    }

    /** Returns how many columns of a sheet may be held at once. */
    int columnsAtOnce(Sheet sheet) {
        return Math.min(sheet.cols(), workspace.lines(sheet.rows()));
    }
}
