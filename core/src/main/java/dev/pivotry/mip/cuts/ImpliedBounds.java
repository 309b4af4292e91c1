package dev.pivotry.mip.cuts;

import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.mip.domain.VariableBound;

/** The variable bounds that probing has found, where the point violates them. */
final class ImpliedBounds {
    private ImpliedBounds() {}

    static void separate(Sheet sheet, CutDraft draft) {
        for (VariableBound bound : sheet.implications.bounds) {
            if (bound.slack(sheet.x) > -CutDraft.LEAST_DEPTH) continue;
            draft.begin(-bound.constant());
            draft.add(bound.slot() >> 1, -Slots.sign(bound.slot()));
            draft.add(bound.col(), bound.slope());
            draft.submit(Feature.IMPLIED_BOUND);
        }
    }
}
