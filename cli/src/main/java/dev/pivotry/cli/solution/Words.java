package dev.pivotry.cli.solution;

import dev.pivotry.io.text.NumberText;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The words of the current line of a solution file. Numbers are taken from the end, so that names may hold blanks. */
final class Words {
    private final TextInput in;
    private final List<Integer> starts = new ArrayList<>();

    private Words(TextInput in) {
        this.in = in;
    }

    /** Moves to the next line that has a word; at the end of the file there are none. */
    static Words next(TextInput in) {
        Words words = new Words(in);
        while (words.starts.isEmpty() && in.nextLine()) {
            for (int at = in.skipBlanks(in.start()); at < in.end(); at = in.skipBlanks(in.skipWord(at))) {
                words.starts.add(at);
            }
        }
        return words;
    }

    int count() {
        return starts.size();
    }

    /** Returns the words from one up to another, with the blanks between them. */
    String text(int from, int to) {
        return from >= to ? "" : in.text(starts.get(from), in.skipWord(starts.get(to - 1)));
    }

    String word(int index) {
        return text(index, index + 1);
    }

    /** Returns the line in lower case, with single blanks. */
    String plain() {
        return text(0, count()).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }

    /** Returns a word's number, or NaN. */
    double parse(int index) {
        return NumberText.parse(in, starts.get(index), in.skipWord(starts.get(index)));
    }

    double number(int index) {
        double value = parse(index);
        if (Double.isNaN(value)) throw error(index, "found " + TextInput.quote(word(index)) + ", expected a number");
        return value;
    }

    /** Stores the entry whose name is the words before the one that is its value. */
    void putInto(Vector vector, int valueWord) {
        if (valueWord < 1) throw unexpected("a name and a value");
        boolean equation = valueWord > 1 && word(valueWord - 1).equals("=");
        Optional<String> fault = vector.put(text(0, equation ? valueWord - 1 : valueWord), number(valueWord));
        if (fault.isPresent()) throw error(0, fault.get());
    }

    InputException unexpected(String expected) {
        if (count() == 0) return in.error(in.end(), "the file ends early, expected " + expected);
        return error(0, "found " + TextInput.quote(text(0, count())) + ", expected " + expected);
    }

    InputException error(int index, String problem) {
        return in.error(starts.get(index), problem);
    }
}
