package dev.pivotry.io.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Numbers names from 0 and finds them by their UTF-8 bytes, with open addressing and no object per name. */
public final class NameTable {
    private static final long MIX = 0x9e3779b97f4a7c15L;

    /** A name's hash in the high half and its number plus one in the low half; 0 is an empty slot. */
    private long[] slots = new long[1 << 10];

    private byte[] pool = new byte[1 << 12];
    private int[] starts = new int[1 << 9];
    private int size;

    /** Returns the number of names. */
    public int size() {
        return size;
    }

    /** Returns the number of a name, or -1. */
    public int find(byte[] bytes, int from, int to) {
        return (int) slots[slot(hash(bytes, from, to), bytes, from, to)] - 1;
    }

    /** Returns the number of a name, or -1. */
    public int find(String name) {
        byte[] bytes = name.getBytes(UTF_8);
        return find(bytes, 0, bytes.length);
    }

    /** Returns the number of a name, which gets the next one if it is new. */
    public int intern(byte[] bytes, int from, int to) {
        int hash = hash(bytes, from, to);
        int slot = slot(hash, bytes, from, to);
        if (slots[slot] != 0) return (int) slots[slot] - 1;
        int end = Math.addExact(starts[size], to - from);
        if (end > pool.length || size + 1 == starts.length) growPool(end);
        System.arraycopy(bytes, from, pool, starts[size], to - from);
        starts[++size] = end;
        slots[slot] = (long) hash << 32 | size;
        if (2 * size > slots.length) rehash();
        return size - 1;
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
        long hash = 0;
        for (int at = from; at < to; at++) hash = (hash + bytes[at]) * MIX;
        return (int) ((hash ^ hash >>> 29) * MIX >>> 32);
    }

    private int slot(int hash, byte[] bytes, int from, int to) {
        int mask = slots.length - 1;
        for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
            long entry = slots[slot];
            if (entry == 0 || ((int) (entry >>> 32) == hash && matches((int) entry - 1, bytes, from, to))) return slot;
        }
    }

    private void growPool(int needed) {
        if (needed > pool.length) pool = Arrays.copyOf(pool, Math.max(needed, 2 * pool.length));
        if (size + 1 == starts.length) starts = Arrays.copyOf(starts, 2 * starts.length);
    }

    private void rehash() {
        long[] larger = new long[2 * slots.length];
        for (long entry : slots) {
            if (entry != 0) place(larger, entry);
        }
        slots = larger;
    }

    private static void place(long[] table, long entry) {
        int mask = table.length - 1;
        int slot = (int) (entry >>> 32) & mask;
        while (table[slot] != 0) slot = (slot + 1) & mask;
        table[slot] = entry;
    }
}
