package dev.pivotry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
    /** The example runs in a JVM of its own, from source, and prints what its comments say. */
    @Test
    void theJavaExampleCompilesAndRuns(@TempDir Path folder) throws IOException, InterruptedException {
        Matcher block =
                Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(Files.readString(Path.of("../README.md")));
        assertTrue(block.find());
        Path source = Files.writeString(folder.resolve("FeedMix.java"), block.group(1));
        List<String> printed = ExamplesTest.run(source, folder);
        List<String> promised = Pattern.compile("; +// (.*)")
                .matcher(block.group(1))
                .results()
                .map(m -> m.group(1))
                .toList();
        assertEquals(List.of("OPTIMAL", "62.0", "6.0", "0.5"), promised);
        assertEquals(promised, printed);
    }
}
