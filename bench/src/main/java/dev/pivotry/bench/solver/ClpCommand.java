package dev.pivotry.bench.solver;

import dev.pivotry.ModelFiles;
import dev.pivotry.model.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Clp's command, which unlike OR-Tools takes a quadratic objective. Its own timing is used, which leaves out reading.
 *
 * @param algorithm the command's flag for a method
 */
record ClpCommand(String algorithm) implements Contestant {
    private static final Pattern OPTIMUM =
            Pattern.compile("Optimal objective (\\S+) - (\\d+) iterations time ([\\d.]+)");

    @Override
    public boolean needsWarming() {
        return false;
    }

    @Override
    public Supplier<Outcome> load(Problem problem) {
        try {
            Path file = Files.createTempFile("bench", ".mps");
            file.toFile().deleteOnExit();
            ModelFiles.write(problem, file);
            return () -> solve(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Outcome solve(Path file) {
        try {
            Process clp = new ProcessBuilder("clp", file.toString(), algorithm)
                    .redirectErrorStream(true)
                    .start();
            Matcher optimum = OPTIMUM.matcher(new String(clp.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
            Files.delete(file);
            if (!optimum.find()) return Outcome.of("failed");
            return new Outcome(
                    "optimal",
                    Double.parseDouble(optimum.group(1)),
                    Double.NaN,
                    Long.parseLong(optimum.group(2)),
                    OptionalDouble.of(Double.parseDouble(optimum.group(3))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
