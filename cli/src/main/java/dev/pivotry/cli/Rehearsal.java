package dev.pivotry.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The launcher's trial run, after which the JVM archives the classes that it has loaded. */
final class Rehearsal {
    private static final String MODEL = """
            Minimize
             cost: 5 x + 4.25 y + 1e-3 z
            Subject To
             a: 6 x + 3 y + z >= 60
             b: 2.5 x + 4 y - z >= 44
             c: x + y + z = 17
            Bounds
             z <= 4
            End
            """;

    private static final String CARGO = "capacity,10\nitem,weight,value\na,6,7\nb,5,5\nc,5,5.5\n";

    private Rehearsal() {}

    /**
     * Goes through both formats, both reports, both parsers and the commonest kinds of problem, and ends as the command
     * does.
     */
    public static void main(String[] args) throws IOException {
        Path mps = Files.createTempFile("pivotry-", ".mps.gz");
        try {
            run("convert", "-", mps.toString());
            run("solve", mps.toString(), "--json", "--method", "dual", "--threads", "1", "--time-limit", "60");
            run("solve", "-", "--json", "--gap", "0", "--write-basis", "-");
            run("solve", "-");
            runOn(MODEL.replace("End", "General\n x y\nEnd"), "solve", "-");
            runOn(CARGO, "solve", "-", "--as", "knapsack");
        } finally {
            Files.delete(mps);
        }
        Main.main(new String[] {"--version"});
    }

    private static void run(String... args) {
        runOn(MODEL, args);
    }

    private static void runOn(String input, String... args) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Main.run(Terminal.of(new ByteArrayInputStream(input.getBytes(UTF_8)), nowhere, nowhere, new Stop()), args);
    }
}
