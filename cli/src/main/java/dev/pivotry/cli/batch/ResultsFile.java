package dev.pivotry.cli.batch;

import dev.pivotry.cli.batch.Journal.Line;
import dev.pivotry.io.text.FileErrors;
import dev.pivotry.io.text.WholeFile;
import dev.pivotry.model.Listener;
import dev.pivotry.model.written.Counts;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The results file of a batch. Each result is appended when it arrives. At the end the file is put in order, with one
 * line for each input after the results of other inputs; what else it held moves to {@code NAME.old}. A compressed
 * file grows as the plain {@code NAME.part}.
 */
public final class ResultsFile implements Closeable {
    /** The compression that the file's name asks for. */
    public interface Packing {
        /** Returns the plain bytes. */
        InputStream unpack(InputStream packed) throws IOException;

        /** Returns a stream that packs into another. */
        OutputStream pack(OutputStream packed) throws IOException;
    }

    /** A result that need not be solved again, with its line. */
    public record Held(StoredResult result, String json) {}

    private final Path file;
    private final @Nullable Packing packing;
    private final Journal journal;
    private final List<String> inputs;
    private final @Nullable Line[] chosen;
    private final Map<String, List<Line>> earlier = new HashMap<>();

    private ResultsFile(Path file, @Nullable Packing packing, Journal journal, List<String> inputs) {
        this.file = file;
        this.packing = packing;
        this.journal = journal;
        this.inputs = inputs;
        this.chosen = new Line[inputs.size()];
        for (Line line : journal.lines()) {
            StoredResult result = line.result();
            if (result == null) continue;
            earlier.computeIfAbsent(result.file(), name -> new ArrayList<>()).add(line);
        }
    }

    /** Opens or creates the file for a batch of these inputs; the packing is null for a plain file. */
    public static ResultsFile open(Path file, @Nullable Packing packing, List<String> inputs) {
        try {
            Journal journal = Journal.open(packing == null ? file : beside(file, ".part"));
            if (packing != null && Files.exists(file) && Files.size(file) > 0) unpack(file, packing, journal);
            return new ResultsFile(file, packing, journal, inputs);
        } catch (IOException e) {
            throw WholeFile.unwritable(file.toString(), e);
        }
    }

    private static void unpack(Path file, Packing packing, Journal journal) throws IOException {
        try (InputStream packed = Files.newInputStream(file);
                InputStream in = packing.unpack(packed)) {
            journal.addAll(in);
        } catch (IOException e) {
            journal.close();
            if (journal.lines().isEmpty()) Files.deleteIfExists(beside(file, ".part"));
            throw FileErrors.unreadable(file.toString(), 0, e);
        }
    }

    private static Path beside(Path file, String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    /** Returns the result with this stamp that the file holds for an input, if any, and keeps it. */
    public synchronized @Nullable Held held(int input, Stamp stamp) {
        List<Line> lines = earlier.getOrDefault(inputs.get(input), List.of());
        for (int k = lines.size() - 1; k >= 0; k--) {
            StoredResult result = Objects.requireNonNull(lines.get(k).result());
            if (!stamp.matches(result.stamp()) || StoredResult.isUnfinished(result.status())) continue;
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try {
                journal.copy(lines.get(k), bytes);
            } catch (IOException e) {
                throw FileErrors.unreadable(file.toString(), 0, e);
            }
            chosen[input] = lines.get(k);
            String text = bytes.toString(StandardCharsets.UTF_8);
            return new Held(result, text.substring(text.indexOf('{')).strip() + "\n");
        }
        return null;
    }

    /** Stores an input's line, which has its line end. */
    public synchronized void add(int input, String json) {
        try {
            chosen[input] = journal.add(json.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw WholeFile.unwritable(file.toString(), e);
        }
    }

    /** Stores the line of an input that a signal left unsolved, unless the file has a line for it. */
    public synchronized void addUnlessPresent(int input, String json) {
        List<Line> lines = earlier.get(inputs.get(input));
        if (lines == null) add(input, json);
        else chosen[input] = lines.get(lines.size() - 1);
    }

    /** Puts the file in order, once every input has its line. */
    public synchronized void finish(Listener log) {
        List<Line> own = Arrays.stream(chosen).map(Objects::requireNonNull).toList();
        Set<String> names = new HashSet<>(inputs);
        Set<List<?>> seen = new HashSet<>();
        for (Line line : own) seen.add(content(line));
        List<Line> kept = new ArrayList<>();
        List<Line> displaced = new ArrayList<>();
        for (Line line : journal.lines()) {
            StoredResult result = line.result();
            if (result == null) displaced.add(line);
            else if (!seen.add(content(line))) {
                continue;
            } else if (!names.contains(result.file())) {
                kept.add(line);
            } else if (!StoredResult.isUnfinished(result.status()) || !Double.isNaN(result.objective())) {
                displaced.add(line);
            }
        }
        kept.addAll(own);
        try {
            if (!displaced.isEmpty()) setAside(displaced, log);
            if (packing == null && kept.equals(journal.lines())) journal.sync();
            else replaceWith(kept);
        } catch (IOException e) {
            throw WholeFile.unwritable(file.toString(), e);
        }
    }

    /** A compressed file's lines are in its journal twice after a kill. */
    private static List<?> content(Line line) {
        return Arrays.asList(line.length(), line.checksum(), line.result());
    }

    private void setAside(List<Line> lines, Listener log) {
        Path old = beside(file, ".old");
        WholeFile.write(old, out -> {
            if (Files.exists(old)) Files.copy(old, out);
            for (Line line : lines) journal.copy(line, out);
        });
        long foreign = lines.stream().filter(line -> line.result() == null).count();
        if (foreign > 0) log.warning(file + ": moved " + Counts.of(foreign, "line") + " without a result to " + old);
        if (foreign < lines.size()) {
            log.note(file + ": moved " + Counts.of(lines.size() - foreign, "earlier result") + " to " + old);
        }
    }

    private void replaceWith(List<Line> lines) throws IOException {
        WholeFile.write(file, stream -> {
            try (OutputStream out = packing == null ? stream : packing.pack(stream)) {
                for (Line line : lines) journal.copy(line, out);
            }
        });
        if (packing != null) Files.deleteIfExists(beside(file, ".part"));
    }

    @Override
    public void close() throws IOException {
        journal.close();
    }
}
