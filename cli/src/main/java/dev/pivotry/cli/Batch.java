package dev.pivotry.cli;

import dev.pivotry.cli.batch.ResultsFile;
import dev.pivotry.cli.batch.Stamp;
import dev.pivotry.cli.batch.StoredResult;
import dev.pivotry.io.text.NumberText;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The problems of a batch, and how each is solved or found among the stored results. Threads may share it. */
final class Batch {
    /** The flags that cannot change a stored result; {@link Stamp} takes the time limit apart. */
    private static final Set<String> UNSTAMPED = Set.of("--json", "--quiet", "--output", "--time-limit");

    /**
     * What is printed for one problem.
     *
     * @param json its line of JSON, or nothing if none is needed
     * @param text its plain report, or nothing if none is needed
     * @param held whether it came from the results file
     */
    record Entry(String json, String text, int exitCode, boolean held) {
        long bytes() {
            return 2L * (json.length() + text.length());
        }
    }

    /** Which forms of a result are needed, and whether notes are. */
    record Style(boolean json, boolean text, boolean quiet) {}

    private final Terminal terminal;
    private final List<String> files;
    private final Wishes wishes;
    private final List<Extra> extras;
    private final Style style;
    private final int width;

    Batch(Terminal terminal, List<String> files, Wishes wishes, List<Extra> extras, Style style) {
        this.terminal = terminal;
        this.files = files;
        this.wishes = wishes;
        this.extras = extras;
        this.style = style;
        this.width = files.stream().mapToInt(String::length).max().orElse(0);
    }

    /** Solves a problem. */
    Entry solve(int index, Options options) {
        return entry(outcome(files.get(index), options), null);
    }

    /** Solves a problem and stores the result, unless the file holds it and need not be solved {@code again}. */
    Entry solve(int index, Options options, ResultsFile results, boolean again) {
        String file = files.get(index);
        Stamp stamp = terminal.stop().isRequested() ? null : stamp(file, options);
        ResultsFile.Held held = stamp == null || again ? null : results.held(index, stamp);
        if (held != null) {
            StoredResult result = held.result();
            String text = line(file, columns(result.status(), result.objective(), "from the results file"));
            return new Entry(style.text ? "" : held.json(), text, result.exitCode(), true);
        }
        Outcome outcome = outcome(file, options);
        boolean cut = outcome.exitCode() == Exit.STOPPED
                && (terminal.stop().isRequested() || options.cancel().getAsBoolean());
        boolean finished = !cut
                && outcome instanceof Outcome.Finished done
                && !StoredResult.isUnfinished(done.summary().status().label());
        Entry entry = entry(outcome, finished ? stamp : null);
        if (cut && outcome instanceof Outcome.Failed) results.addUnlessPresent(index, entry.json);
        else results.add(index, entry.json);
        return style.text ? new Entry("", entry.text, entry.exitCode, false) : entry;
    }

    private Outcome outcome(String file, Options options) {
        if (terminal.stop().isRequested()) {
            return new Outcome.Failed(file, Failure.of(file, new CancellationException()));
        }
        return new Job(terminal, file, wishes, extras)
                .runUnmetered(options, new Log(terminal.err(), style.quiet, file + ": "));
    }

    private @Nullable Stamp stamp(String file, Options options) {
        if (file.equals(Inputs.STANDARD)) return null;
        Map<String, String> flags = new TreeMap<>(wishes.flags());
        flags.keySet().removeAll(UNSTAMPED);
        Kind kind = wishes.kind() != null ? wishes.kind() : Kinds.ofName(file);
        try {
            Path path = Path.of(file);
            return Stamp.of(
                    kind == null ? List.of(path) : kind.files(path),
                    flags.toString(),
                    options.timeLimit().map(Duration::toString).orElse(""));
        } catch (PivotryException | InvalidPathException reportedByTheReader) {
            return null;
        }
    }

    private Entry entry(Outcome outcome, @Nullable Stamp stamp) {
        StringWriter line = new StringWriter();
        StringWriter text = new StringWriter();
        int code = outcome.exitCode();
        try {
            if (style.json) {
                JsonReport.print(line, outcome, json -> {
                    if (stamp == null) return;
                    json.writeNumberField(StoredResult.EXIT_CODE, code);
                    json.writeStringField(StoredResult.STAMP, code == Exit.ANSWER ? stamp.answer() : stamp.limited());
                });
            }
            if (style.text) print(text, outcome);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Entry(line.toString(), text.toString(), code, false);
    }

    private void print(Writer out, Outcome outcome) throws IOException {
        if (!(outcome instanceof Outcome.Finished solved)) {
            out.write(line(outcome.file(), ((Outcome.Failed) outcome).failure().status()));
            return;
        }
        Summary summary = solved.summary();
        out.write(
                line(outcome.file(), columns(summary.status().label(), summary.objective(), TextReport.work(summary))));
        if (solved.addenda().isEmpty()) return;
        TextReport.addenda(out, solved);
        out.write('\n');
    }

    private String line(String file, String rest) {
        return file + " ".repeat(width + 2 - file.length()) + rest + "\n";
    }

    private static String columns(String status, double objective, String work) {
        return String.format(
                Locale.ROOT,
                "%-15s %24s  %s",
                status,
                Double.isFinite(objective) ? NumberText.format(objective) : "-",
                work);
    }
}
