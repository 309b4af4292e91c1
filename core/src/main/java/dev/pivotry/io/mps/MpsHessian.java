package dev.pivotry.io.mps;

import dev.pivotry.io.draft.Columns;
import dev.pivotry.io.draft.Entries;
import dev.pivotry.io.text.TextInput;

/** The quadratic sections: QMATRIX lists all of Q, while QUADOBJ and QSECTION list one of each mirrored pair. */
final class MpsHessian {
    private final Columns columns;

    /** Q less its transpose, from QMATRIX. */
    private final Entries asymmetry = new Entries(false);

    /** A one for each line, in the lower triangle where the line stands for a pair. */
    private final Entries places = new Entries(false);

    MpsHessian(Columns columns) {
        this.columns = columns;
    }

    void add(Card card, Fields fields, boolean full) {
        int i = fields.key(Card.NAME);
        for (int key = Card.KEY; key < Card.FIELDS && card.has(key); key += 2) {
            int j = fields.key(key);
            double value = card.finiteNumber(key + 1);
            boolean half = full && i != j;
            columns.addCurvature(i, j, half ? value / 2 : value);
            if (half) asymmetry.add(Math.max(i, j), Math.min(i, j), i > j ? value : -value);
            places.add(full ? j : Math.max(i, j), full ? i : Math.min(i, j), 1);
        }
    }

    void finish(TextInput in) {
        int count = columns.size();
        if (places.size() == 0) return;
        long repeated = places.size() - places.toSparse(count, count).nonzeros();
        if (repeated > 0) {
            in.warnAtLine(
                    "repeated entries of Q",
                    0,
                    repeated + " quadratic entries repeat others and are summed; only QMATRIX takes both triangles");
        }
        if (asymmetry.toSparse(count, count).nonzeros() > 0) {
            in.warnAtLine("asymmetries", 0, "QMATRIX is not symmetric; each entry is averaged with its mirror image");
        }
    }
}
