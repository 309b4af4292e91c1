package dev.pivotry.lp.presolve;

/** Finds rows, or columns, that are multiples of each other, by a hash that no scaling changes. */
final class Parallels {
    static final int NONE = -1;

    /** A line is compared with at most so many in its bucket. */
    private static final int MOST_TRIES = 12;

    /** The low bits of a quotient's mantissa, which the hash ignores because rounding reaches them. */
    private static final int NOISY_BITS = 24;

    private final Lines lines;
    private final Effort effort;
    private final int[] hashes;

    /** One more than each bucket's last line, and than the line before each. */
    private final int[] heads;

    private final int[] links;
    private final double[] scattered;

    /** Scrambled numbers. The hash is the size of a line's product with them, over the sum of its entries' sizes. */
    private final double[] weights;

    private int line;
    private int candidate;
    private int tries;
    private double ratio;

    Parallels(Lines lines, int linesLeft, int across, Effort effort) {
        this.lines = lines;
        this.effort = effort;
        hashes = new int[lines.count()];
        links = new int[lines.count()];
        heads = new int[4 * Integer.highestOneBit(linesLeft | 1)];
        scattered = new double[across];
        weights = new double[across];
        for (int index = 0; index < across; index++) weights[index] = mix(index + 1);
    }

    /** Enters a line that is not empty, and starts the search among those entered before. */
    void enter(int entered) {
        line = entered;
        double first = 0;
        double second = 0;
        for (int at = lines.start[line], end = lines.end(line); at < end; at++) {
            first += lines.value[at] * weights[lines.index[at]];
            second += Math.abs(lines.value[at]);
        }
        effort.add(lines.length[line]);
        long quotient = Double.doubleToRawLongBits(Math.abs(first / second)) + (1L << (NOISY_BITS - 1));
        hashes[line] = mix(lines.length[line] + Long.hashCode(quotient >>> NOISY_BITS));
        int bucket = hashes[line] & (heads.length - 1);
        candidate = heads[bucket] - 1;
        links[line] = heads[bucket];
        heads[bucket] = line + 1;
        tries = 0;
    }

    /** Takes the line that was entered last out again. */
    void withdraw() {
        heads[hashes[line] & (heads.length - 1)] = links[line];
    }

    private static int mix(int number) {
        int mixed = number * 0x9E3779B1;
        mixed = (mixed ^ mixed >>> 15) * 0x85EBCA6B;
        return mixed ^ mixed >>> 13;
    }

    /** Returns the next earlier line of which the entered one is a multiple, or {@link #NONE}. */
    int next() {
        while (candidate != NONE && tries++ < MOST_TRIES) {
            int other = candidate;
            candidate = links[other] - 1;
            if (hashes[other] == hashes[line] && lines.length[other] == lines.length[line] && matches(other)) {
                return other;
            }
        }
        return NONE;
    }

    /** Returns the entered line divided by the one that was found. */
    double ratio() {
        return ratio;
    }

    private boolean matches(int other) {
        int from = lines.start[other];
        int to = lines.end(other);
        for (int at = from; at < to; at++) scattered[lines.index[at]] = lines.value[at];
        ratio = lines.value[lines.start[line]] / scattered[lines.index[lines.start[line]]];
        boolean parallel = Double.isFinite(ratio);
        for (int at = lines.start[line], end = lines.end(line); at < end && parallel; at++) {
            parallel = Rounding.same(lines.value[at], ratio * scattered[lines.index[at]]);
        }
        for (int at = from; at < to; at++) scattered[lines.index[at]] = 0;
        effort.add(to - from);
        return parallel;
    }
}
