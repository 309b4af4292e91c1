package dev.pivotry.io.text;

import dev.pivotry.model.InputException;

/**
 * The words of a file, whatever white space or semicolons part them. So do commas, except between two digits on a line
 * that has other separators, where they are more likely decimal marks. A comment runs from # to the end of its line.
 */
public final class Words {
    private final TextInput in;
    private int from;
    private int to;
    private boolean held;
    private long lastLine = 1;
    private int lastLength;

    /** The line for which it is known whether commas part its numbers. */
    private long commaLine;

    private boolean commasPart;

    /** Starts after the input's current line. */
    public Words(TextInput in) {
        this.in = in;
        to = in.end();
    }

    /** Moves to the next word, and returns false at the end of the file. */
    public boolean next() {
        while (!nextOnLine()) {
            if (!in.nextLine()) {
                from = in.end();
                to = from;
                return false;
            }
            to = in.start();
        }
        return true;
    }

    /** Moves to the next word of the current line, if it has one. */
    public boolean nextOnLine() {
        if (held) {
            held = false;
            return true;
        }
        int at = to;
        while (at < in.end() && parts(at)) at++;
        if (at == in.end() || in.bytes()[at] == '#') return false;
        from = at;
        while (at < in.end() && !parts(at)) at++;
        to = at;
        lastLine = in.lineNumber();
        lastLength = to - in.start();
        return true;
    }

    private boolean parts(int at) {
        byte[] bytes = in.bytes();
        if (bytes[at] != ',') return TextInput.isBlank(bytes[at]) || bytes[at] == ';';
        if (at == in.start() || at + 1 == in.end()) return true;
        if (!NumberText.isDigit(bytes[at - 1]) || !NumberText.isDigit(bytes[at + 1])) return true;
        if (commaLine != in.lineNumber()) {
            commaLine = in.lineNumber();
            String line = in.text(in.start(), in.end()).replace(", ", ",").strip();
            commasPart = line.chars().noneMatch(c -> c <= ' ' || c == ';');
        }
        return commasPart;
    }

    /** Makes the next move stay at this word. */
    public void hold() {
        held = true;
    }

    /** Goes on from a position on the current line. */
    public void resumeAt(int position) {
        to = position;
    }

    /** Returns the position of the word on the current line. */
    public int position() {
        return from;
    }

    /** Returns whether the word starts with a letter. */
    public boolean startsWithLetter() {
        int first = in.bytes()[from] | 0x20;
        return first < 0 || (first >= 'a' && first <= 'z');
    }

    /** Returns the word as a number; NaN if it is none. */
    public double value() {
        return NumberText.parse(in, from, to);
    }

    /** Returns whether the word is a whole number in a range. */
    public boolean isWhole(long least, long most) {
        double value = value();
        return value >= least && value <= most && value == Math.rint(value);
    }

    /** Moves to the next word, which must be a finite number. The error names what it is, and any item but 0. */
    public double number(String what, int item) {
        boolean found = next();
        double value = found ? value() : Double.NaN;
        if (Double.isFinite(value)) return value;
        String expected = item == 0 ? what : what + item;
        throw found ? unexpected(expected) : error("the file ends, expected " + expected);
    }

    /** Returns the error that the word is not what was expected. */
    public InputException unexpected(String expected) {
        return in.error(from, "found " + in.quote(from, to) + ", expected " + expected);
    }

    /** Returns an error after the last word. */
    public InputException error(String problem) {
        return in.error(lastLine, lastLength + 1, problem);
    }
}
