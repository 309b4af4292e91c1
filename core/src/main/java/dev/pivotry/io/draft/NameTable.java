package dev.pivotry.io.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Numbers names from 0 and finds them by their UTF-8 bytes, with no object per name.
 *
 * <p>Files count their names up: X1, X2 and so on. The hash keeps such neighbours close, so that a lookup rarely misses
 * the cache; the buckets are chained, since open addressing would make long clusters of them.
 */
public final class NameTable {
    /** For each bucket, one more than its last name; and for each name, one more than the one before it there. */
    private int[] heads = new int[1 << 9];

    private int[] links = new int[1 << 8];
    private int[] hashes = new int[1 << 8];
    private int[] starts = new int[(1 << 8) + 1];
    private byte[] pool = new byte[1 << 11];
    private int size;

    /** Returns the number of names. */
    public int size() {
        return size;
    }

    /** Returns the number of a name, or -1. */
    public int find(byte[] bytes, int from, int to) {
        return find(hash(bytes, from, to), bytes, from, to);
    }

    /** Returns the number of a name, or -1. */
    public int find(String name) {
        byte[] bytes = name.getBytes(UTF_8);
        return find(bytes, 0, bytes.length);
    }

    /** Returns the number of a name, which gets the next one if it is new. */
    public int intern(byte[] bytes, int from, int to) {
        int hash = hash(bytes, from, to);
        int found = find(hash, bytes, from, to);
        if (found >= 0) return found;
        int end = Math.addExact(starts[size], to - from);
        if (end > pool.length) pool = Arrays.copyOf(pool, Math.max(end, 2 * pool.length));
        if (size == links.length) grow();
        System.arraycopy(bytes, from, pool, starts[size], to - from);
        starts[size + 1] = end;
        hashes[size] = hash;
        link(size);
        return size++;
    }

    /** Returns whether these bytes are the name with this number. */
    public boolean matches(int index, byte[] bytes, int from, int to) {
        int start = starts[index];
        if (starts[index + 1] - start != to - from) return false;
        for (int at = from; at < to; at++) {
            if (pool[start++] != bytes[at]) return false;
        }
        return true;
    }

    /** Returns the name with this number. */
    public String get(int index) {
        return new String(pool, starts[index], starts[index + 1] - starts[index], UTF_8);
    }

    /** Returns every name. */
    public String[] toArray() {
        String[] names = new String[size];
        for (int k = 0; k < size; k++) names[k] = get(k);
        return names;
    }

    private static int hash(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int at = from; at < to; at++) hash = 131 * hash + bytes[at];
        return hash + (hash >>> 16);
    }

    private int find(int hash, byte[] bytes, int from, int to) {
        int index = heads[hash & (heads.length - 1)] - 1;
        while (index >= 0 && !(hashes[index] == hash && matches(index, bytes, from, to))) index = links[index] - 1;
        return index;
    }

    private void link(int index) {
        int bucket = hashes[index] & (heads.length - 1);
        links[index] = heads[bucket];
        heads[bucket] = index + 1;
    }

    private void grow() {
        links = new int[2 * size];
        heads = new int[4 * size];
        hashes = Arrays.copyOf(hashes, 2 * size);
        starts = Arrays.copyOf(starts, 2 * size + 1);
        for (int index = 0; index < size; index++) link(index);
    }
}
