package dev.pivotry.model.written;

/** Writes a number of things. */
public final class Counts {
    private Counts() {}

    /** Returns "1 row" or "2 rows", for a noun whose plural adds an s. */
    public static String of(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
