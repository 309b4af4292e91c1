package dev.pivotry.bench.runner;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.pivotry.bench.suite.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A suite's results, appended to a CSV file as they come. A later line replaces an earlier one of the same run. */
public final class Results {
    private final Path file;
    private final int threads;
    private final Map<String, Map<String, Result>> byInstance = new HashMap<>();

    /** Opens the file's results for one thread count. */
    public Results(Path file, int threads) throws IOException {
        this.file = file;
        this.threads = threads;
        if (!Files.exists(file)) {
            append(Result.HEADER);
            return;
        }
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
            reader.stream().skip(1).map(line -> Result.of(line.getFields())).forEach(this::remember);
        }
    }

    private void remember(Result result) {
        if (result.threads() != threads) return;
        byInstance.computeIfAbsent(result.instance(), name -> new HashMap<>()).put(result.solver(), result);
    }

    private void append(List<String> fields) throws IOException {
        try (CsvWriter writer = CsvWriter.builder().build(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            writer.writeRecord(fields);
        }
    }

    /** Saves a result. */
    public void add(Result result) throws IOException {
        append(result.fields());
        remember(result);
    }

    /** Returns the thread count of these results. */
    public int threads() {
        return threads;
    }

    /** Returns a solver's saved result on an instance. */
    public Optional<Result> get(Instance instance, String solver) {
        return Optional.ofNullable(
                byInstance.getOrDefault(instance.name(), Map.of()).get(solver));
    }

    /**
     * Returns whether an answer is the reference or, without one, whether no other answer has more solvers behind it.
     * Pivotry's checked answers count as one solver, whatever their settings.
     */
    public boolean isRight(Instance instance, Result result) {
        if (!result.answered()) return false;
        if (!instance.status().isEmpty()) return result.agrees(instance.status(), instance.objective());
        long support = support(instance, result);
        return peers(instance).noneMatch(peer -> support(instance, peer) > support);
    }

    private long support(Instance instance, Result answer) {
        return byInstance.getOrDefault(instance.name(), Map.of()).values().stream()
                .filter(run -> run.agrees(answer.status(), answer.objective()))
                .map(run -> run.isPeer() ? run.solver() : "")
                .distinct()
                .count();
    }

    private Stream<Result> peers(Instance instance) {
        return byInstance.getOrDefault(instance.name(), Map.of()).values().stream()
                .filter(result -> result.isPeer() && result.answered());
    }

    /** Returns the fastest right answer of a peer. */
    public Optional<Result> fastestPeer(Instance instance) {
        return peers(instance).filter(peer -> isRight(instance, peer)).min(Comparator.comparingDouble(Result::seconds));
    }
}
