package dev.pivotry.model.written;

import java.util.EnumMap;
import java.util.Map;

/**
 * The side table of a problem: those of its numbers that may differ from the shortest decimal of their double. A
 * problem and its builder inherit it, so that it travels with them and is no part of their API.
 */
public abstract class Written {
    private final Map<Part, Sums> table;

    /** Takes the table of a builder. */
    protected Written(Draft from) {
        table = from.table;
    }

    /** Returns the numbers of one kind that a problem's doubles do not tell. */
    public static Sums of(Written problem, Part part) {
        Sums sums = problem.table.get(part);
        return sums == null ? new Sums() : sums;
    }

    /** Gives a builder the numbers of one kind, after their doubles. */
    public static void attach(Draft builder, Part part, Sums sums) {
        if (sums.isEmpty() && !builder.table.containsKey(part)) return;
        Map<Part, Sums> changed = new EnumMap<>(Part.class);
        changed.putAll(builder.table);
        changed.put(part, sums);
        builder.table = changed;
    }

    /** The side table of a builder. */
    public abstract static class Draft {
        private Map<Part, Sums> table;

        /** Starts with an empty table. */
        protected Draft() {
            table = Map.of();
        }

        /** Starts with the table of a problem. */
        protected Draft(Written from) {
            table = from.table;
        }

        /** Takes over a reader's arrays. */
        protected abstract void adopt(Handover arrays);

        /** Drops the numbers whose doubles change, and returns the new doubles. */
        protected final double[] replacing(Part part, double[] old, double[] values) {
            Sums sums = table.get(part);
            if (sums != null) attach(this, part, sums.without((at, term) -> old[(int) at] != values[(int) at]));
            return values;
        }
    }
}
