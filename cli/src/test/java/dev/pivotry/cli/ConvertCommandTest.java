package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertCommandTest extends CommandFixture {
    @ParameterizedTest
    @CsvSource({"m.mps.gz, 0x1f", "m.lp.bz2, 0x42", "M.QPS.XZ, 0xfd"})
    void compressedFilesAreWrittenByNameAndReadByContent(String name, int magic) throws IOException {
        run(0, "convert", FEED_MIX, path(name));
        byte[] packed = Files.readAllBytes(Path.of(path(name)));
        assertEquals(magic, packed[0] & 0xff);
        stdin = new ByteArrayInputStream(packed);
        run(0, "solve", "-", "--json");
        assertEquals(62, number("/objective"), 1e-12);
        for (int length : new int[] {8, packed.length / 2, packed.length - 2}) {
            stdin = new ByteArrayInputStream(Arrays.copyOf(packed, length));
            run(2, "solve", "-");
            assertOneErrorLine("cannot be read");
        }
    }

    @Test
    void aRenamingIsToldEvenWhenQuiet() {
        pipe("ROWS\n N obj\n L 1\nCOLUMNS\n x obj 1 1 2\nENDATA\n");
        run(0, "convert", "-", "-", "--to", "lp", "--quiet");
        assertEquals("Minimize\n obj: x\nSubject To\n _1: 2 x <= 0\nEnd\n", out);
        assertOneErrorLine("row '1' becomes '_1'");
    }

    @Test
    void theDualOfATextbookModelHasTheTextbookForm() {
        run(0, "convert", FEED_MIX, "-", "--to", "lp", "--dual");
        assertContains(out, "Maximize\n");
        assertContains(
                out, ": 60 A + 84 B + 36 C\nSubject To\n x1: 6 A + 6 B + 2 C <= 5\n x2: 3 A + 6 B + 6 C <= 4\nEnd\n");
    }

    @ParameterizedTest
    @CsvSource({"lp", "mps", "fixed-mps"})
    void theDualIsSolvedByThePrimalsDuals(String format) throws IOException {
        run(0, "convert", FEED_MIX, path("dual"), "--to", format, "--dual");
        run(0, "solve", path("dual"), "--json");
        assertEquals(62, number("/objective"), 1e-12);
        assertEquals(0.5, number("/variables/B"), 1e-12);
        assertEquals(8, number("/duals/x2"), 1e-12);
    }

    @Test
    void onlyALinearProgramHasADual() throws IOException {
        run(2, "convert", file("q.lp", "min [ x ^ 2 ] / 2\nend\n"), path("dual.lp"), "--dual");
        assertOneErrorLine("q.lp: the objective is quadratic");
        run(2, "convert", file("i.lp", INTEGER), path("dual.lp"), "--dual");
        assertOneErrorLine("i.lp: variable x is integer");
        run(0, "convert", path("i.lp"), path("dual.lp"), "--dual", "--relax");
        run(0, "solve", path("dual.lp"), "--json");
        assertEquals(1.5, number("/objective"), 1e-12);
    }

    @Test
    void aFailureLeavesTheOldFile() throws IOException {
        String target = file("old.mps", "old");
        pipe("min 0.1234567890123 x\nend");
        run(2, "convert", "-", target, "--to", "fixed-mps");
        assertOneErrorLine("12 characters");
        run(2, "convert", FEED_MIX, path("m.txt"));
        assertOneErrorLine("--to");
        assertEquals("old", Files.readString(Path.of(target)));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(Path.of(target)), files.toList());
        }
    }
}
