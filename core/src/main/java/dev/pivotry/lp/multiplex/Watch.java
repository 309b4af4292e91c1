package dev.pivotry.lp.multiplex;

import dev.pivotry.model.Move;
import java.util.function.Supplier;

/** Hears of each move once it is made. */
interface Watch {
    /** Hears nothing. */
    Watch BLIND = (kind, step, coefficients, blocking) -> {};

    /**
     * Hears of a move.
     *
     * @param coefficients those of the boundary vectors, for each variable
     * @param blocking lists the variables in the way; it is valid during the call only
     */
    void moved(Move.Kind kind, double step, double[] coefficients, Supplier<int[]> blocking);
}
