package dev.pivotry.model;

/**
 * One move of {@link Method#MULTIPLEX}. A number below the model's column count names that column, and the column count
 * plus i names row i. Steps and coefficients are in the method's scaling, which is the model's own with
 * {@link Options#withScaling scaling} off. The arrays belong to the caller. Pivotry implements this interface, and
 * later releases may add methods.
 */
public interface Move {
    /** What a move is for. Later releases may add constants. */
    enum Kind {
        /** Brings a variable that is outside its bounds towards them. */
        ADMITTING,
        /** Goes deeper into the interior. */
        CENTRING,
        /**
         * Follows the objective's gradient, projected on the zero set. The last one has step 0 and proves the optimum.
         */
        PREFERENCE,
        /** Sends several variables to their bounds at once; a step of 1 gets them there. */
        ANNIHILATING
    }

    /** Returns what the move is for. */
    Kind kind();

    /** Returns the multiple of its direction that the move went. */
    double step();

    /** Returns the objective after the move. */
    double objective();

    /** Returns the value of each column after the move. */
    double[] values();

    /** Returns, in rising order, the columns and rows that the move held at a bound or sent to one. */
    int[] zeroSet();

    /** Returns, for each member of the zero set, the coefficient of its slack's gradient in the direction. */
    double[] coefficients();

    /** Returns the columns and rows that stopped the move, and then the further candidates, nearest first. */
    int[] blocking();
}
