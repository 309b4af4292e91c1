package dev.pivotry.simd;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.pivotry.model.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A row of a public set's table of answers; the objective is 0 unless the status is optimal. */
record Reference(Path file, Status status, double objective) {
    /**
     * Reads a table in the folder that {@code -Dpivotry.shared} names, without the files that are to be refused or have
     * no known answer.
     */
    static List<Reference> read(String name) throws IOException {
        Path table = Path.of(System.getProperty("pivotry.shared")).resolve(name);
        List<String> lines = Files.readAllLines(table);
        List<String> header = List.of(lines.get(0).split("\t"));
        List<Reference> references = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] fields = line.split("\t", -1);
            String label = fields[header.indexOf("status")];
            if (label.equals("error") || label.equals("unknown")) continue;
            Status status = Status.valueOf(label.toUpperCase(Locale.ROOT));
            double objective = status == Status.OPTIMAL ? Double.parseDouble(fields[header.indexOf("objective")]) : 0;
            references.add(new Reference(table.resolveSibling(fields[header.indexOf("file")]), status, objective));
        }
        assertFalse(references.isEmpty(), table + " names no model");
        return references;
    }

    String name() {
        return file.getFileName().toString();
    }
}
