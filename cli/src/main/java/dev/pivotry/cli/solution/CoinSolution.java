package dev.pivotry.cli.solution;

import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Reads the solutions of CBC and Clp. Below the status, each line has a number, a name, a value and a multiplier. If
 * the rows were asked for, they come first, and the numbers start again at the columns.
 */
final class CoinSolution {
    private static final String HEADER = " - objective value";

    private record Line(long place, double number, String name, double value, double multiplier) {}

    private CoinSolution() {}

    static boolean opens(String line) {
        return !line.startsWith("#")
                && line.toLowerCase(Locale.ROOT).replaceAll("\\s+", " ").contains(HEADER);
    }

    static Claim read(Problem problem, TextInput in) {
        Claim claim = new Claim();
        Words header = Words.next(in);
        claim.status = header.plain().split(HEADER, 2)[0];
        claim.objective = header.number(header.count() - 1);
        List<Line> lines = new ArrayList<>();
        for (Words words = Words.next(in); words.count() > 0; words = Words.next(in)) lines.add(line(in, words));
        Vector values = Vector.ofColumns(problem);
        Vector duals = Vector.ofRows(problem);
        int rows = leadingRows(problem, lines, values);
        for (int k = 0; k < lines.size(); k++) {
            Line line = lines.get(k);
            // Each solver has its own names for rows that have none.
            Optional<String> fault = k < rows
                    ? duals.put(duals.knows(line.name()) ? line.name() : problem.rowName(k), line.multiplier())
                    : values.put(line.name(), line.value());
            if (fault.isPresent()) throw in.error(line.place(), 1, fault.get());
        }
        claim.values = values;
        claim.duals = rows > 0 ? duals : null;
        return claim;
    }

    private static Line line(TextInput in, Words words) {
        int first = words.word(0).equals("**") ? 1 : 0; // marks a violated bound
        int last = words.count() - 1;
        if (last < first + 3) throw words.unexpected("a number, a name, a value and a multiplier");
        return new Line(
                in.lineNumber(),
                words.number(first),
                words.text(first + 1, last - 1),
                words.number(last - 1),
                words.number(last));
    }

    /** Returns how many lines are rows: all of the model's, or none. */
    private static int leadingRows(Problem problem, List<Line> lines, Vector columns) {
        int rows = problem.rows();
        if (rows == 0 || lines.size() < rows || lines.get(rows - 1).number() != rows - 1) return 0;
        boolean startsAgain = lines.size() > rows && lines.get(rows).number() < rows;
        boolean noColumns = lines.stream().limit(rows).noneMatch(line -> columns.knows(line.name()));
        return startsAgain || (noColumns && problem.rowIndex(lines.get(0).name()) >= 0) ? rows : 0;
    }
}
