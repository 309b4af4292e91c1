package dev.pivotry.model;

import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names of the rows or the columns: given, or made on demand from a prefix and the position. */
final class Names {
    private static final Pattern NUMBER = Pattern.compile("[1-9][0-9]{0,9}");

    private final String prefix;
    private final int count;
    private final String @Nullable [] given;

    /** A hash table with no object per name: one more than each bucket's last position, and than the one before. */
    private final int[] heads;

    private final int[] links;

    Names(String prefix, int count) {
        this.prefix = prefix;
        this.count = count;
        this.given = null;
        this.heads = new int[0];
        this.links = heads;
    }

    /** Copies the names, which must be distinct and not empty. */
    Names(String kind, String[] names) {
        this.prefix = "";
        this.count = names.length;
        this.given = names.clone();
        this.heads = new int[2 * Integer.highestOneBit(count | 1)];
        this.links = new int[count];
        for (int k = 0; k < count; k++) enter(kind, given[k], k);
    }

    private void enter(String kind, String name, int index) {
        if (name.isEmpty()) throw new IllegalArgumentException(kind + " " + index + " has an empty name");
        if (indexOf(name) >= 0) throw new IllegalArgumentException("two " + kind + "s are named " + name);
        links[index] = heads[bucket(name)];
        heads[bucket(name)] = index + 1;
    }

    private int bucket(String name) {
        int hash = name.hashCode();
        return (hash ^ hash >>> 16) & (heads.length - 1);
    }

    String get(int index) {
        return given == null ? prefix + (Objects.checkIndex(index, count) + 1) : given[index];
    }

    int indexOf(String name) {
        if (given == null) {
            if (!name.startsWith(prefix)
                    || !NUMBER.matcher(name.substring(prefix.length())).matches()) {
                return -1;
            }
            long number = Long.parseLong(name.substring(prefix.length()));
            return number <= count ? (int) number - 1 : -1;
        }
        int index = heads[bucket(name)] - 1;
        while (index >= 0 && !given[index].equals(name)) index = links[index] - 1;
        return index;
    }
}
