package dev.pivotry.io;

import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Listener;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The names that a format can hold. The objective counts as a row, so its name must differ from theirs.
 *
 * @param format the format's name, for messages
 * @param limits what it asks of a name, for messages
 * @param syntax whether a name of ordinary characters is allowed
 */
public record NameRule(String format, String limits, Predicate<String> syntax) {
    private record Change(String kind, String from, String to) {}

    /** Throws unless the format can hold every name. */
    public void require(Problem problem) {
        List<Change> changes = new ArrayList<>();
        rename(problem, changes);
        if (changes.isEmpty()) return;
        Change first = changes.get(0);
        throw new PivotryException(
                format + " cannot hold the " + first.kind() + " name " + TextInput.quote(first.from()) + " (" + limits
                        + "); ModelFiles.renamedFor gives the model names that it can hold");
    }

    /** Returns whether the format can hold every row's and column's name. */
    public boolean holdsAll(Problem problem) {
        return holds(problem.objectiveName())
                && IntStream.range(0, problem.rows()).allMatch(row -> holds(problem.rowName(row)))
                && IntStream.range(0, problem.columns()).allMatch(col -> holds(problem.columnName(col)));
    }

    /** Returns the problem with a new name wherever the format cannot hold the old, and warns if there is any. */
    public Problem renamed(Problem problem, Listener listener) {
        List<Change> changes = new ArrayList<>();
        Problem renamed = rename(problem, changes);
        if (changes.isEmpty()) return problem;
        Change first = changes.get(0);
        listener.warning(format + " cannot hold every name (" + limits + "), so " + first.kind() + " "
                + TextInput.quote(first.from()) + " becomes " + TextInput.quote(first.to())
                + (changes.size() == 1 ? "" : ", and " + (changes.size() - 1) + " more are renamed"));
        return renamed;
    }

    private boolean holds(String name) {
        return name.codePoints().allMatch(TextInput::keeps) && name.strip().equals(name) && syntax.test(name);
    }

    private Problem rename(Problem problem, List<Change> changes) {
        String[] columns = new String[problem.columns()];
        for (int col = 0; col < columns.length; col++) columns[col] = problem.columnName(col);
        String[] rows = new String[problem.rows() + 1];
        for (int row = 0; row < problem.rows(); row++) rows[row] = problem.rowName(row);
        rows[problem.rows()] = problem.objectiveName();
        mend(columns, "column", "C", changes);
        mend(rows, "row", "R", changes);
        StringBuilder title = new StringBuilder();
        problem.name().codePoints().forEach(c -> title.appendCodePoint(TextInput.keeps(c) ? c : ' '));
        String name = title.toString().strip();
        if (!name.equals(problem.name())) changes.add(new Change("model", problem.name(), name));
        if (changes.isEmpty()) return problem;
        return problem.toBuilder()
                .name(name)
                .columnNames(columns)
                .rowNames(Arrays.copyOf(rows, problem.rows()))
                .objectiveName(rows[problem.rows()])
                .build();
    }

    /** Keeps the names that can stay. The others stay as near as they can, or else get a number. */
    private void mend(String[] names, String kind, String prefix, List<Change> changes) {
        Set<String> taken = new HashSet<>();
        List<Integer> unfit = new ArrayList<>();
        for (int k = 0; k < names.length; k++) {
            if (!holds(names[k]) || !taken.add(names[k])) unfit.add(k);
        }
        int serial = 0;
        for (int k : unfit) {
            String name = names[k].replaceAll("[^\\p{L}\\p{N}.]", "_");
            if (!holds(name) || taken.contains(name)) name = "_" + name;
            if (!holds(name) || taken.contains(name)) {
                serial = Math.max(serial, k + 1);
                while (taken.contains(prefix + serial)) serial++;
                name = prefix + serial;
            }
            taken.add(name);
            changes.add(new Change(kind, names[k], name));
            names[k] = name;
        }
    }
}
