package dev.pivotry.io.text;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Two bits for each byte of a text, found eight bytes at a time: whether it is ink, that is no white space, and whether
 * it is special, that is a control character or beyond ASCII. Lines and words are then found with no loop over bytes.
 */
public final class Marks {
    private static final long HIGH_BITS = 0x8080808080808080L;

    /** Added to seven bits, these reach the eighth from the blank on, and from just after it. */
    private static final long FROM_BLANK = 0x6060606060606060L;

    private static final long AFTER_BLANK = 0x5f5f5f5f5f5f5f5fL;

    /** Multiplying by this gathers the lowest bits of eight bytes in the highest byte, in reverse order. */
    private static final long GATHER = 0x8040201008040201L;

    /** The text in big-endian longs, after one that is spare. */
    private long[] packed = {};

    private long[] ink = {};
    private long[] special = {};

    /** Marks a part of a text, whose earlier bytes are as at the last call. What follows it has arbitrary marks. */
    void scan(byte[] bytes, int from, int to) {
        int blocks = bytes.length / Long.SIZE + 2;
        if (ink.length < blocks) {
            packed = Arrays.copyOf(packed, blocks * Long.BYTES);
            ink = Arrays.copyOf(ink, blocks);
            special = Arrays.copyOf(special, blocks);
        }
        int first = from / Long.BYTES;
        int whole = to / Long.BYTES;
        ByteBuffer.wrap(bytes).asLongBuffer().get(first, packed, first + 1, whole - first);
        long rest = 0;
        for (int at = whole * Long.BYTES; at < to; at++) rest |= (bytes[at] & 0xffL) << (Byte.SIZE * (~at & 7));
        packed[whole + 1] = rest;
        for (int block = from / Long.SIZE; block <= to / Long.SIZE; block++) mark(block);
    }

    private void mark(int block) {
        long inkBits = 0;
        long specialBits = 0;
        for (int k = Long.BYTES; k > 0; k--) {
            long eight = packed[Long.BYTES * block + k];
            long low = eight & ~HIGH_BITS;
            inkBits = inkBits << 8 | ((((low + AFTER_BLANK) | eight) & HIGH_BITS) >>> 7) * GATHER >>> 56;
            specialBits = specialBits << 8 | (((~(low + FROM_BLANK) | eight) & HIGH_BITS) >>> 7) * GATHER >>> 56;
        }
        ink[block] = inkBits;
        special[block] = specialBits;
    }

    /** Returns the first position from here on with a special byte, or the end if there is none before it. */
    int nextSpecial(int from, int end) {
        int at = from;
        long bits = window(special, at);
        while (bits == 0 && at + Long.SIZE < end) {
            at += Long.SIZE;
            bits = window(special, at);
        }
        return Math.min(end, at + Long.numberOfTrailingZeros(bits));
    }

    /** Returns which of the 64 bytes from a position on are ink, the first in the lowest bit; none from the end on. */
    public long ink(int from, int end) {
        int beyond = end - from - Long.SIZE;
        return window(ink, from) & ~(((long) beyond >> 63) << beyond);
    }

    private static long window(long[] bits, int from) {
        return bits[from >> 6] >>> from | bits[(from >> 6) + 1] << 1 << ~from;
    }

    /** Returns a word of one to eight bytes as a number, the last byte lowest. For a longer one it means nothing. */
    public long tail(int from, int to) {
        int last = to - 1;
        int shift = Byte.SIZE * (last & 7);
        long eight = packed[last >> 3] << Byte.SIZE << shift | packed[(last >> 3) + 1] >>> (56 - shift);
        return eight & -1L >>> (Byte.SIZE * (from - to));
    }
}
