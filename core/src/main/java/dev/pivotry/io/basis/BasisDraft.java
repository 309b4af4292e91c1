package dev.pivotry.io.basis;

import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A basis that a file gives name by name. A column that it leaves out is nonbasic and such a row is basic, so the basis
 * of a model also serves that model with more rows or columns.
 */
public final class BasisDraft {
    private final Problem problem;
    private final @Nullable BasisStatus[] columns;
    private final @Nullable BasisStatus[] rows;

    /** Starts with no status given. */
    public BasisDraft(Problem problem) {
        this.problem = problem;
        columns = new BasisStatus[problem.columns()];
        rows = new BasisStatus[problem.rows()];
    }

    /** Gives a column its status, or returns what is wrong. */
    public Optional<String> column(String name, BasisStatus status) {
        return put(columns, problem.columnIndex(name), "column", name, status);
    }

    /** Gives a row its status, or returns what is wrong. */
    public Optional<String> row(String name, BasisStatus status) {
        return put(rows, problem.rowIndex(name), "row", name, status);
    }

    private static Optional<String> put(
            @Nullable BasisStatus[] statuses, int index, String kind, String name, BasisStatus status) {
        if (index < 0) {
            return Optional.of("the model has no " + kind + " " + TextInput.quote(name)
                    + ", so the basis is of another model; expected one of this model");
        }
        if (statuses[index] != null) {
            return Optional.of(kind + " " + TextInput.quote(name) + " has a second status, expected one");
        }
        statuses[index] = status;
        return Optional.empty();
    }

    /**
     * Judges what the file says of its model, since the names of unrelated models often agree. Another title and both
     * other sizes mean another model. One of the two signs alone may be a changed copy, and gets a warning.
     *
     * @param title the model's name, or empty
     * @param rowCount its rows, or -1 if the file does not say
     * @param columnCount its columns, likewise
     * @param line where the file says so
     */
    public void requireOrigin(String title, long rowCount, long columnCount, TextInput in, long line) {
        boolean renamed = !key(title).isEmpty()
                && !key(problem.name()).isEmpty()
                && !key(problem.name()).equals(key(title));
        boolean resized = rowCount >= 0 && rowCount != rows.length && columnCount != columns.length;
        if (!renamed && !resized) return;
        String found = "the basis is of " + describe(title, rowCount, columnCount);
        String own = describe(problem.name(), rows.length, columns.length);
        if (renamed && resized) throw in.error(line, 1, found + ", another model; expected a basis of " + own);
        in.warnAtLine("doubts", line, found + ", not of " + own + "; its names fit, so it is used");
    }

    /** Solvers put the file's name, or more words, in a title, and Clp has two words for none. */
    private static String key(String title) {
        String word = title.strip().split("\\s", 2)[0].toLowerCase(Locale.ROOT);
        if (word.equals("blank") || word.equals("no_name")) return "";
        return word.replaceFirst(".*[/\\\\]", "").replaceFirst("\\.(mps|qps|lp|bas)\\b.*", "");
    }

    private static String describe(String title, long rowCount, long columnCount) {
        String name = title.isEmpty() ? "a model" : TextInput.quote(title);
        return rowCount < 0 ? name : name + " with " + BasisFit.size(rowCount, columnCount);
    }

    /** Returns the basis, with each nonbasic line on a bound that it has. */
    public Basis basis() {
        BasisStatus[] columnStatuses = new BasisStatus[columns.length];
        for (int col = 0; col < columns.length; col++) {
            BasisStatus wish = columns[col];
            columnStatuses[col] = BasisFit.allowed(
                    wish == null ? BasisStatus.AT_LOWER : wish, problem.columnLower(col), problem.columnUpper(col));
        }
        BasisStatus[] rowStatuses = new BasisStatus[rows.length];
        for (int row = 0; row < rows.length; row++) {
            BasisStatus wish = rows[row];
            rowStatuses[row] = BasisFit.allowed(
                    wish == null ? BasisStatus.BASIC : wish, problem.rowLower(row), problem.rowUpper(row));
        }
        return new Basis(columnStatuses, rowStatuses);
    }
}
