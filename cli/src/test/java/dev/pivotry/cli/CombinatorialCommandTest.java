package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The command on tours and covers. */
class CombinatorialCommandTest extends CommandFixture {
    private static final String PAINT = "../examples/paint-line.atsp";
    private static final String STATIONS = "../examples/fire-stations.txt";

    @Test
    void aTourIsPrintedAndInJsonByTheFilesNumbers() throws IOException {
        run(0, "solve", PAINT, "--quiet");
        assertContains(out, "tour  1 2 3 5 4 1\n");
        pipe(Files.readString(Path.of(PAINT)));
        run(0, "solve", "-", "--json");
        assertEquals(70, number("/objective"));
        assertEquals(70, number("/bound"));
        assertEquals(4, number("/variables/5"));
        assertContains(out, "\"tour\":[1,2,3,5,4]");
    }

    @Test
    void aLimitStillGivesATour() throws IOException {
        run(3, "solve", "../examples/harbours.tsp", "--json", "--iteration-limit", "0");
        assertEquals(1, number("/tour/0"));
        assertTrue(number("/bound") <= number("/objective"));
    }

    @Test
    void aCoverCountsItsSetsFromOne() throws IOException {
        run(0, "solve", STATIONS, "--as", "setcover", "--json");
        assertEquals(11, number("/objective"));
        assertEquals(1, number("/variables/2"));
        assertContains(out, "\"cover\":[");
        run(0, "solve", file("none.txt", "1 1\n5\n0\n"), "--as", "setcover", "--json");
        assertContains(out, "\"cover\":null");
    }

    @Test
    void badInputIsOneLine() throws IOException {
        run(2, "solve", file("bad.tsp", "TYPE: SOP\n"));
        assertOneErrorLine("bad.tsp:1:7: found 'SOP'");
        run(2, "solve", PAINT, "--sensitivity");
        assertOneErrorLine("does not apply to a travelling salesman's problem");
    }
}
