package dev.pivotry.io.mps;

import dev.pivotry.io.draft.NameTable;
import dev.pivotry.io.text.NumberText;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.io.text.WrittenText;
import dev.pivotry.model.InputException;
import dev.pivotry.model.written.Decimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One line of an MPS file, as words and as the format's six fields. Fixed format assigns the words to the fields by
 * their columns, so a name may hold blanks and a field may be empty; free format assigns them in order.
 *
 * <pre>
 * field    TYPE  NAME   KEY    VALUE  KEY + 2  VALUE + 2
 * columns  2-3   5-12   15-22  25-36  40-47    50-61
 * </pre>
 */
final class Card {
    static final int TYPE = 0;
    static final int NAME = 1;
    static final int KEY = 2;
    static final int VALUE = 3;
    static final int FIELDS = 6;

    private static final int[] FIELD_STARTS = {1, 4, 14, 24, 39, 49};
    private static final int[] FIELD_ENDS = {3, 12, 22, 36, 47, 61};

    /** The last eight of a punched card's 80 columns hold its serial number. */
    private static final int SERIAL_START = 72;

    private static final int SERIAL_END = 80;
    private static final int MOST_WORDS = 24;

    private final TextInput in;
    private final int[] wordStarts = new int[MOST_WORDS];
    private final int[] wordEnds = new int[MOST_WORDS];
    private final int[] starts = new int[FIELDS];
    private final int[] ends = new int[FIELDS];
    private int words;
    private boolean joined;

    Card(TextInput in) {
        this.in = in;
    }

    /** Splits the current line into words. */
    void split() {
        byte[] bytes = in.bytes();
        int end = in.end();
        int count = 0;
        int at = in.start();
        while (count < MOST_WORDS) {
            while (at < end && (bytes[at] & 0xff) <= ' ') at++;
            if (at == end) break;
            wordStarts[count] = at;
            while (at < end && (bytes[at] & 0xff) > ' ') at++;
            wordEnds[count++] = at;
        }
        words = count;
    }

    /** Assigns each word to the next field, and returns whether it lies in that field's columns or need not. */
    boolean assignInOrder(int firstField, boolean anyColumns) {
        int origin = in.start();
        int outside = 0;
        for (int field = 0; field < FIELDS; field++) {
            int word = field - firstField;
            ends[field] = 0;
            if (word < 0 || word >= words) continue;
            starts[field] = wordStarts[word];
            ends[field] = wordEnds[word];
            outside |= (starts[field] - origin - FIELD_STARTS[field]) | (FIELD_ENDS[field] + origin - ends[field]);
        }
        return anyColumns | outside >= 0;
    }

    /** Drops a comment that starts with a dollar sign, and returns whether there was one. */
    boolean dropComment() {
        for (int word = 2; word < words; word++) {
            if (in.bytes()[wordStarts[word]] != '$') continue;
            words = word;
            return true;
        }
        return false;
    }

    int words() {
        return words;
    }

    int wordStart(int word) {
        return wordStarts[word];
    }

    String word(int word) {
        return in.text(wordStarts[word], wordEnds[word]);
    }

    boolean wordIs(int word, String lowerCase) {
        return in.is(wordStarts[word], wordEnds[word], lowerCase);
    }

    /** Returns the line from a word on, or nothing if there are fewer words. */
    String rest(int word) {
        return word < words ? in.text(wordStarts[word], in.end()).strip() : "";
    }

    boolean isIndented() {
        return wordStarts[0] > in.start();
    }

    /** Assigns the words by their columns, and returns whether each lies within a field. */
    boolean assignFixed() {
        int last = wordEnds[words - 1];
        return assignFixed(false) || (in.offset(last) != last - in.start() && assignFixed(true));
    }

    /** Where a name has accents, some writers count its bytes and some its characters. */
    private boolean assignFixed(boolean byCharacters) {
        clear();
        for (int word = 0; word < words; word++) {
            int from = wordStarts[word];
            int to = wordEnds[word];
            int first = byCharacters ? in.offset(from) : from - in.start();
            int after = byCharacters ? in.offset(to) : to - in.start();
            boolean isFinal = word == words - 1;
            int field = 0;
            while (field < FIELDS && first >= FIELD_ENDS[field]) field++;
            if (field == FIELDS) return isFinal && first >= SERIAL_START && after <= SERIAL_END;
            boolean isNumber = field == VALUE || field == VALUE + 2;
            if (first < FIELD_STARTS[field] || (after > FIELD_ENDS[field] && !(isNumber && isFinal))) return false;
            if (has(field)) {
                if (isNumber || in.bytes()[from - 1] == '\t') return false;
                joined = true;
            } else {
                starts[field] = from;
            }
            ends[field] = to;
        }
        return true;
    }

    /** Returns whether the last assignment made a name of several words. */
    boolean hasJoinedWords() {
        return joined;
    }

    /** Assigns the words in order, to a type if there is one and then from a field on; false if there are too many. */
    boolean assignFree(boolean typed, int firstField) {
        clear();
        int field = typed ? TYPE : firstField;
        for (int word = 0; word < words; word++) {
            if (field == FIELDS) return false;
            starts[field] = wordStarts[word];
            ends[field] = wordEnds[word];
            field = field == TYPE ? firstField : field + 1;
        }
        return true;
    }

    private void clear() {
        Arrays.fill(ends, 0);
        joined = false;
    }

    boolean has(int field) {
        return ends[field] > 0;
    }

    /** Returns where a field starts, or for an empty one the end of the line. */
    int start(int field) {
        return has(field) ? starts[field] : in.end();
    }

    int end(int field) {
        return has(field) ? ends[field] : in.end();
    }

    String text(int field) {
        return in.text(start(field), end(field));
    }

    String quote(int field) {
        return in.quote(start(field), end(field));
    }

    /** Returns the one or two letters of the type field in upper case, as {@code 256 * first + second}. */
    int type() {
        if (end(TYPE) - start(TYPE) > 2) return 0;
        int code = 0;
        for (int at = start(TYPE); at < end(TYPE); at++) code = code << 8 | (in.bytes()[at] & 0xdf);
        return code;
    }

    int find(int field, NameTable names) {
        return names.find(in.bytes(), start(field), end(field));
    }

    int intern(int field, NameTable names) {
        return names.intern(in.bytes(), start(field), end(field));
    }

    /** Returns a field's number, which may be infinite. */
    double number(int field) {
        double value = NumberText.parse(in, starts[field], ends[field]);
        if (Double.isNaN(value)) throw error(field, "found " + quote(field) + ", expected a number");
        return value;
    }

    double finiteNumber(int field) {
        double value = number(field);
        if (Double.isInfinite(value)) throw error(field, "found " + quote(field) + ", expected a finite number");
        return value;
    }

    /** Returns a field's number as it was written, or null if it is empty or its double tells it. */
    @Nullable
    Decimal written(int field, double value) {
        return has(field) ? WrittenText.beyond(value, in, starts[field], ends[field]) : null;
    }

    InputException error(int field, String problem) {
        return in.error(start(field), problem);
    }

    void warn(String kind, int field, String message) {
        in.warn(kind, start(field), message);
    }
}
