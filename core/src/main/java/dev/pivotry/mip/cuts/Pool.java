package dev.pivotry.mip.cuts;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.mip.state.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The cuts that are known. One that is neither in the relaxation nor chosen for it grows older, and is forgotten. */
final class Pool {
    /** The rounds after which a cut is forgotten; one that was never chosen starts halfway there. */
    private static final int OLD = 20;

    /** A cut is passed over if the cosine of its angle with a better one is above this. */
    private static final double PARALLEL = 0.5;

    /** So is one whose score is below this share of the best. */
    private static final double WEAK = 1e-3;

    private final Workspace work;
    private final List<Cut> cuts = new ArrayList<>();
    private final Map<Long, Cut> known = new HashMap<>();
    private final double[] dense;

    /** How many cuts of each family have entered the relaxation. */
    final Map<Feature, Integer> tally = new EnumMap<>(Feature.class);

    private static final class Cut {
        final Row row;
        final long key;
        final double norm;

        @Nullable
        Feature family;

        int age = OLD / 2;
        double score;

        Cut(Row row, @Nullable Feature family) {
            this.row = row;
            key = key(row);
            this.family = family;
            norm = row.norm();
        }
    }

    /** Returns a hash of a row's direction, to seven digits. A chance match only loses a cut. */
    private static long key(Row row) {
        long hash = 0;
        for (int k = 0; k < row.length(); k++) {
            int entry = Float.floatToIntBits((float) (row.value()[k] / Math.abs(row.value()[0])));
            hash = (Long.rotateLeft(hash, 23) ^ ((long) row.index()[k] << Integer.SIZE) + entry) * 0x9E3779B97F4A7C15L;
        }
        return hash;
    }

    Pool(Workspace work) {
        this.work = work;
        dense = new double[work.mip.columns];
    }

    /** Takes a cut with an upper side, unless one as good is known. The family is null for one that is not new. */
    boolean add(Row row, @Nullable Feature family) {
        Cut cut = new Cut(row, family);
        Cut twin = known.get(cut.key);
        if (twin != null && twin.row.upper() / twin.norm <= row.upper() / cut.norm + CutDraft.LEAST_DEPTH) return false;
        known.put(cut.key, cut);
        cuts.add(cut);
        return true;
    }

    List<Row> rows() {
        return cuts.stream().map(cut -> cut.row).toList();
    }

    /** Chooses deep, short cuts that point in different directions, with at most so many entries, and ages the rest. */
    List<Row> choose(long entries) {
        Set<Row> present = Collections.newSetFromMap(new IdentityHashMap<>());
        present.addAll(work.lp.dual.added());
        List<Cut> violated = new ArrayList<>();
        for (Cut cut : cuts) {
            cut.age = present.contains(cut.row) ? 0 : cut.age + 1;
            cut.score = cut.age == 0 ? 0 : score(cut);
            if (cut.score > 0) violated.add(cut);
        }
        violated.sort(Comparator.comparingDouble(cut -> -cut.score));
        List<Cut> chosen = new ArrayList<>();
        long room = entries;
        for (Cut cut : violated) {
            if (room <= 0 || cut.score < WEAK * violated.get(0).score) break;
            work.run.checkpoint();
            if (isParallel(cut, chosen)) continue;
            chosen.add(cut);
            room -= cut.row.length();
            cut.age = 0;
            if (cut.family != null) tally.merge(cut.family, 1, Integer::sum);
            cut.family = null;
        }
        for (Cut cut : cuts) {
            if (cut.age > OLD) known.remove(cut.key, cut);
        }
        cuts.removeIf(cut -> cut.age > OLD);
        return chosen.stream().map(cut -> cut.row).toList();
    }

    /** The depth among the columns that could move to meet the cut, for the root of their number. */
    private double score(Cut cut) {
        Row row = cut.row;
        double[] x = work.lp.x;
        double violation = row.activity(x) - row.upper();
        work.run.spend(row.length() + 20L);
        if (!(violation > CutDraft.LEAST_DEPTH * cut.norm)) return 0;
        double norm = 0;
        int movable = 0;
        for (int k = 0; k < row.length(); k++) {
            int slot = Slots.of(row.index()[k], row.value()[k]);
            if (Slots.value(slot, x) <= work.domain.bound(slot) + Tolerance.WHOLE) continue;
            norm += row.value()[k] * row.value()[k];
            movable++;
        }
        return violation / (movable == 0 ? cut.norm : Math.sqrt(norm * movable));
    }

    private boolean isParallel(Cut cut, List<Cut> chosen) {
        Row row = cut.row;
        for (int k = 0; k < row.length(); k++) dense[row.index()[k]] = row.value()[k];
        boolean parallel = false;
        long entries = 0;
        for (int at = 0; at < chosen.size() && !parallel; at++) {
            Cut other = chosen.get(at);
            parallel = other.row.activity(dense) > PARALLEL * cut.norm * other.norm;
            entries += other.row.length();
        }
        for (int col : row.index()) dense[col] = 0;
        work.run.spend(entries);
        return parallel;
    }
}
