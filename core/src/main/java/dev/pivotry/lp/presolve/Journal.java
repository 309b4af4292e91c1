package dev.pivotry.lp.presolve;

import java.util.Arrays;

/** The reductions in order, each with the numbers that its undo reads back in the order they were written. */
final class Journal {
    private Rule[] rules = new Rule[64];

    /** Where each entry starts among the integers, and among the reals. */
    private int[] starts = new int[2 * rules.length];

    private int[] integers = new int[256];
    private double[] reals = new double[256];
    private int entries;
    private int integerCount;
    private int realCount;

    /** Starts an entry. */
    Journal open(Rule rule) {
        if (entries == rules.length) {
            rules = Arrays.copyOf(rules, grown(entries));
            starts = Arrays.copyOf(starts, 2 * rules.length);
        }
        starts[2 * entries] = integerCount;
        starts[2 * entries + 1] = realCount;
        rules[entries++] = rule;
        return this;
    }

    private static int grown(int needed) {
        if (needed > Integer.MAX_VALUE / 4) throw new OutOfMemoryError("presolve's journal is too long");
        return needed + needed / 2;
    }

    Journal integer(int number) {
        if (integerCount == integers.length) integers = Arrays.copyOf(integers, grown(integerCount));
        integers[integerCount++] = number;
        return this;
    }

    Journal real(double number) {
        if (realCount == reals.length) reals = Arrays.copyOf(reals, grown(realCount));
        reals[realCount++] = number;
        return this;
    }

    /** Writes a row or a column without the entry at one index: its length, then each index and value. */
    Journal line(Lines lines, int line, int without) {
        int count = integerCount;
        integer(0);
        for (int at = lines.start[line], end = lines.end(line); at < end; at++) {
            if (lines.index[at] != without) integer(lines.index[at]).real(lines.value[at]);
        }
        integers[count] = integerCount - count - 1;
        return this;
    }

    int entries() {
        return entries;
    }

    /** Returns how many reals have been written. */
    int volume() {
        return realCount;
    }

    /** A place in the journal. */
    final class Reader {
        private int nextInteger;
        private int nextReal;
        private int entry;

        /** Moves to the start of an entry. */
        Rule seek(int number) {
            entry = number;
            nextInteger = starts[2 * entry];
            nextReal = starts[2 * entry + 1];
            return rules[entry];
        }

        /** Goes back to the start of the current entry. */
        void rewind() {
            seek(entry);
        }

        int integer() {
            return integers[nextInteger++];
        }

        double real() {
            return reals[nextReal++];
        }

        /** Reads a line, and returns its product with a vector. */
        double dot(double[] vector) {
            double sum = 0;
            for (int k = integer(); k > 0; k--) sum = Rounding.sum(sum, real() * vector[integer()]);
            return sum;
        }

        /** Reads a line, and adds a multiple of it to a vector. */
        void addTo(double[] vector, double multiple) {
            for (int k = integer(); k > 0; k--) {
                int index = integer();
                vector[index] = Rounding.sum(vector[index], multiple * real());
            }
        }
    }
}
