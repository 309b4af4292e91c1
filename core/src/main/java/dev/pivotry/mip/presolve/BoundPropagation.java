package dev.pivotry.mip.presolve;

import dev.pivotry.mip.domain.Domain;

/** Tightens the bounds from the rows. */
final class BoundPropagation {
    private BoundPropagation() {}

    static void apply(Draft draft) {
        Domain domain = new Domain(draft.mip, draft.run);
        draft.infeasible = !domain.propagate();
        draft.adopt(domain);
    }
}
