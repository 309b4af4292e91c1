package dev.pivotry.lp.simplex;

/** The dual or the primal iterations on a {@link Vertex}. Each may leave the working bounds and costs changed. */
interface Algorithm {
    /** Replaces some logicals of the first basis by columns, where that suits the method. */
    void crash();

    /** Solves from any basis. */
    Outcome solve();

    /** Removes the small violations that are left when perturbations and shifts are taken back. */
    Outcome cleanUp();
}
