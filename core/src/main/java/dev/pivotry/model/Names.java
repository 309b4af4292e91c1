package dev.pivotry.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names of the rows or the columns: given, or made on demand from a prefix and the position. */
final class Names {
    private final String prefix;
    private final int count;
    private final String @Nullable [] given;
    private volatile @Nullable Map<String, Integer> positions;

    Names(String prefix, int count) {
        this.prefix = prefix;
        this.count = count;
        this.given = null;
    }

    /** Copies the names, which must be distinct and not empty. */
    Names(String kind, String[] names) {
        this.prefix = "";
        this.count = names.length;
        this.given = names.clone();
        Set<String> seen = new HashSet<>(2 * count);
        for (int k = 0; k < count; k++) {
            if (given[k].isEmpty()) throw new IllegalArgumentException(kind + " " + k + " has an empty name");
            if (!seen.add(given[k])) throw new IllegalArgumentException("two " + kind + "s are named " + given[k]);
        }
    }

    String get(int index) {
        return given == null ? prefix + (Objects.checkIndex(index, count) + 1) : given[index];
    }

    int indexOf(String name) {
        Map<String, Integer> map = positions;
        if (map == null) {
            map = new HashMap<>(2 * count);
            for (int k = 0; k < count; k++) map.put(get(k), k);
            positions = map;
        }
        return map.getOrDefault(name, -1);
    }
}
