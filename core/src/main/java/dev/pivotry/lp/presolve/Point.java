package dev.pivotry.lp.presolve;

/**
 * A result on its way back through the journal, indexed as the original problem is. A row that is absent is basic with
 * a zero dual. The same undo restores rays: a Farkas ray is a dual solution for zero costs, and an improving ray is a
 * primal solution for bounds that are zero where they are finite.
 *
 * <p>A nonbasic row or column whose bounds are equal, in the model as it then stands, has the side that its multiplier
 * presses against. So the side always tells which of two merged bounds is at work.
 */
final class Point {
    final double[] values;
    final double[] duals;
    final double[] reducedCosts;
    final int[] columnStatus;
    final int[] rowStatus;

    /** Whether the statuses are a basis. If not, the undo writes them and nobody reads them. */
    boolean hasBasis;

    /** Whether the costs count. */
    boolean priced;

    /** Whether the values are a ray. */
    boolean direction;

    Point(int rows, int columns) {
        values = new double[columns];
        duals = new double[rows];
        reducedCosts = new double[columns];
        columnStatus = new int[columns];
        rowStatus = new int[rows];
    }

    double cost(double cost) {
        return priced ? cost : 0;
    }

    double bound(double bound) {
        return direction && Double.isFinite(bound) ? 0 : bound;
    }

    /** Returns the bound that holds a column. */
    int columnSide(int col) {
        return hasBasis ? columnStatus[col] : pressed(reducedCosts[col]);
    }

    /** Returns the bound that holds a row. */
    int rowSide(int row) {
        return hasBasis ? rowStatus[row] : pressed(duals[row]);
    }

    private static int pressed(double multiplier) {
        return multiplier == 0 ? Side.NEITHER : Side.pressedBy(multiplier);
    }

    void makeBasic(int col) {
        columnStatus[col] = Side.NEITHER;
        reducedCosts[col] = 0;
    }

    /** Makes an equation nonbasic with this dual. */
    void bindEquation(int row, double dual) {
        duals[row] = dual;
        rowStatus[row] = Side.pressedBy(dual);
    }

    /**
     * Puts a column at an end of the overlap of its bounds with a range that something else allows.
     *
     * @return the side of the range at which the column is now basic, or {@link Side#NEITHER} if it is nonbasic
     */
    int settle(int col, double lower, double upper, double least, double most) {
        int side = Side.resting(lower, upper);
        int stop = Side.NEITHER;
        if (least > lower) {
            stop = Side.LOWER;
        } else if (side != Side.LOWER && most < upper) {
            stop = Side.UPPER;
        }
        columnStatus[col] = stop == Side.NEITHER ? side : Side.NEITHER;
        values[col] = stop == Side.NEITHER ? Side.value(side, lower, upper) : Side.value(stop, least, most);
        return stop;
    }
}
