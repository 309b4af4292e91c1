package dev.pivotry.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a mock checkout, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path root;

    @BeforeEach
    void mockCheckout() throws IOException {
        root = folder.resolve("a checkout");
        script(root.resolve("pivotry"), Files.readString(Path.of("../pivotry")));
        Files.createDirectories(root.resolve("core/src/main"));
        script(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo built | tee -a builds
                cat
                sleep 0.2
                touch cli/target/pivotry.jar
                """);
        script(folder.resolve("bin/java"), """
                #!/bin/sh
                echo 'WARNING: Using incubator modules: jdk.incubator.vector' >&2
                echo 'WARNING: another' >&2
                printf '<%s>' "$@"
                cat
                exit 3
                """);
        Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../a checkout/pivotry"));
        Files.writeString(folder.resolve("input"), "the input");
    }

    private static void script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.setPosixFilePermissions(Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
    }

    private Process start() throws IOException {
        return launcher().start();
    }

    private ProcessBuilder launcher() {
        ProcessBuilder builder = new ProcessBuilder(folder.resolve("bin/link").toString(), "solve", "a b.lp");
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g -Dx=*");
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        return builder.redirectInput(folder.resolve("input").toFile());
    }

    private int builds() throws IOException {
        return Files.readAllLines(root.resolve("builds")).size();
    }

    @Test
    void itPassesEverythingOnAndHidesOnlyTheIncubatorWarning() throws Exception {
        Path log = folder.resolve("log");
        Process process = launcher()
                .redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(3, process.waitFor());
        assertTrue(out.startsWith("<--add-modules><jdk.incubator.vector>"), out);
        assertTrue(out.contains("<-Xmx1g><-Dx=*><-jar>") && out.endsWith("pivotry.jar><solve><a b.lp>the input"), out);
        // The filter may outlive the JVM by a moment.
        for (int k = 0; k < 500 && Files.readAllLines(log).size() < 2; k++) Thread.sleep(10);
        assertEquals(
                List.of("WARNING: another"),
                Files.readAllLines(log).stream().skip(1).toList());
    }

    @Test
    void aFailedBuildShowsItsOutputAndRunsNothing() throws Exception {
        script(folder.resolve("bin/mvn"), "#!/bin/sh\necho no such symbol\nexit 1\n");
        Process process = start();
        assertTrue(new String(process.getErrorStream().readAllBytes(), UTF_8).contains("no such symbol"));
        assertEquals(-1, process.getInputStream().read());
        assertEquals(1, process.waitFor());
    }

    @Test
    void itBuildsOnceForTwoAndAgainOnlyAfterAChange() throws Exception {
        for (Process process : List.of(start(), start())) assertEquals(3, process.waitFor());
        assertEquals(3, start().waitFor());
        assertEquals(1, builds());
        Path source = Files.writeString(root.resolve("core/src/main/New.java"), "");
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
        assertEquals(3, start().waitFor());
        assertEquals(2, builds());
    }
}
