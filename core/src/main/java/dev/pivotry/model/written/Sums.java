package dev.pivotry.model.written;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Numbers at a few numbered places, each a sum of decimals. It is a log with no object per term, and no arithmetic is
 * done until the sums are asked for. It must not change once a problem holds it.
 */
public final class Sums {
    private static final int CLEARED = Integer.MIN_VALUE;

    private long[] places = {};
    private long[] digits = {};
    private int[] scales = {};
    private final Map<Integer, String> texts = new HashMap<>();
    private int size;

    /** Chooses terms. */
    @FunctionalInterface
    public interface Filter {
        /** Returns whether this term at this place is chosen. */
        boolean test(long place, Decimal term);
    }

    /** Returns the place of a matrix entry. */
    public static long place(int row, int col) {
        return (long) col << Integer.SIZE | row;
    }

    /** Returns whether nothing has been logged. */
    public boolean isEmpty() {
        return size == 0;
    }

    /** Adds a term to the number at a place. */
    public void add(long place, Decimal term) {
        if (size == places.length) {
            int room = size + Math.max(16, size / 2);
            places = Arrays.copyOf(places, room);
            digits = Arrays.copyOf(digits, room);
            scales = Arrays.copyOf(scales, room);
        }
        if (term.text != null) texts.put(size, term.text);
        places[size] = place;
        digits[size] = term.digits;
        scales[size++] = term.scale;
    }

    /** Replaces the terms at a place with one, or with none. */
    public void replace(long place, @Nullable Decimal term) {
        if (size > 0) add(place, Decimal.of(0, CLEARED));
        if (term != null) add(place, term);
    }

    /** Returns a copy without the chosen terms. */
    public Sums without(Filter dropped) {
        Sums kept = new Sums();
        for (int k = 0; k < size; k++) {
            Decimal term = term(k);
            if (term.scale == CLEARED || !dropped.test(places[k], term)) kept.add(places[k], term);
        }
        return kept;
    }

    /** Replays the log: each term with its place, and null where the terms so far are dropped. */
    public void forEach(ObjLongConsumer<@Nullable Decimal> action) {
        for (int k = 0; k < size; k++) action.accept(scales[k] == CLEARED ? null : term(k), places[k]);
    }

    private Decimal term(int k) {
        return new Decimal(digits[k], scales[k], texts.get(k));
    }
}
