package dev.pivotry.bench.runner;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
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
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(file)) {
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
     * Returns whether an answer is the reference or, without one, whether no other answer has more support. Pivotry's
     * checked answer outweighs one peer's, and two peers that agree outweigh it.
     */
    public boolean isRight(Instance instance, Result result) {
        if (!result.answered()) return false;
        if (!instance.status().isEmpty()) {
            return result.agrees(instance.status(), instance.objective(), instance.tolerance());
        }
        long support = support(instance, result);
        return answers(instance).noneMatch(other -> support(instance, other) > support);
    }

    private long support(Instance instance, Result answer) {
        List<Result> agreeing = answers(instance)
                .filter(run -> run.agrees(answer.status(), answer.objective(), instance.tolerance()))
                .toList();
        long peers = agreeing.stream().filter(Result::isPeer).count();
        return 2 * peers + (peers < agreeing.size() ? 3 : 0);
    }

    private Stream<Result> answers(Instance instance) {
        return byInstance.getOrDefault(instance.name(), Map.of()).values().stream()
                .filter(Result::answered);
    }

    /** Returns the fastest right answer of a peer. */
    public Optional<Result> fastestPeer(Instance instance) {
        return answers(instance)
                .filter(run -> run.isPeer() && isRight(instance, run))
                .min(Comparator.comparingDouble(Result::seconds));
    }
}
