package dev.pivotry.bench.suite;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A folder of model files with a {@code reference.tsv} of their answers. */
public final class PublicSet {
    private PublicSet() {}

    /** Lists the folder's models. */
    public static List<Instance> read(Path folder) throws IOException {
        try (CsvReader<NamedCsvRecord> reader =
                CsvReader.builder().fieldSeparator('\t').ofNamedCsvRecord(folder.resolve("reference.tsv"))) {
            return reader.stream().map(line -> instance(folder, line)).toList();
        }
    }

    private static Instance instance(Path folder, NamedCsvRecord line) {
        String file = line.getField("file");
        String status = line.getField("status");
        return new Instance(
                Instance.FILE + folder.resolve(file),
                file.replaceFirst("\\.gz$", ""),
                String.valueOf(folder.getFileName()),
                status.equals("unknown") ? "" : status,
                status.equals("optimal") ? Double.parseDouble(line.getField("objective")) : Double.NaN,
                kind(line));
    }

    private static Instance.Kind kind(NamedCsvRecord line) {
        if (line.findField("integer_cols").isPresent()) return Instance.Kind.INTEGER;
        return line.getField("file").toLowerCase(Locale.ROOT).contains(".qps")
                ? Instance.Kind.QUADRATIC
                : Instance.Kind.LINEAR;
    }
}
