package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BasisFlagsTest extends CommandFixture {
    /** Files that a release stored, and the model that they belong to. They must never be written again. */
    private static final String STORED = "src/test/resources/stored-bases/";

    private static final String MODEL = STORED + "plan.lp";

    @ParameterizedTest
    @ValueSource(strings = {"plan.bas", "plan.json", "plan-by-clp.bas"})
    void aStoredBasisStillOpensAndIsOptimal(String name) throws IOException {
        run(0, "solve", MODEL, "--read-basis", STORED + name, "--json", "-q");
        assertEquals(0, number("/iterations"));
        assertEquals(100.0 / 3, number("/objective"), 1e-9);
        assertEquals("", err);
    }

    @ParameterizedTest
    @ValueSource(strings = {"b.bas", "b.bas.gz", "b.bas.bz2", "b.bas.xz"})
    void aWrittenBasisStartsAChangedModel(String name) throws IOException {
        run(0, "solve", MODEL, "--write-basis", path(name), "-o", path("s.json"));
        String cut = file("cut.lp", Files.readString(Path.of(MODEL)).replace("Bounds", " cut: z <= 1\nBounds"));
        for (String start : new String[] {name, "s.json"}) {
            run(0, "solve", cut, "--read-basis", path(start), "--method", "dual", "--json");
            assertEquals(1, number("/iterations"));
            assertEquals(32, number("/objective"), 1e-9);
        }
    }

    @Test
    void aBasisPassesThroughPipes() throws IOException {
        run(0, "solve", MODEL, "--write-basis", "-");
        assertEquals(Files.readString(Path.of(STORED + "plan.bas")), out);
        pipe(out);
        run(0, "solve", MODEL, "--read-basis", "-", "--json");
        assertEquals(0, number("/iterations"));
        run(2, "solve", "-", "--read-basis", "-");
        assertOneErrorLine("both standard input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan.bas", "plan.json"})
    void aBasisOfAnotherModelIsRefusedAndNothingIsWritten(String name) {
        run(2, "solve", FEED_MIX, "--read-basis", STORED + name, "--write-basis", path("new.bas"));
        assertOneErrorLine("the model has no column 'x', so the basis is of another model");
        assertContains(err, name + (name.endsWith("bas") ? ":3:5: " : ":1:573: "));
        assertFalse(Files.exists(folder.resolve("new.bas")));
    }

    @Test
    void printedJsonHoldsNoBasis() throws IOException {
        run(0, "solve", MODEL, "--json");
        run(2, "solve", MODEL, "--read-basis", file("printed.json", out));
        assertOneErrorLine("printed.json:1:1: the JSON holds no basis");
    }

    @Test
    void noOutputReplacesAnInputOrTheOtherOutput() throws IOException {
        String model = file("m.lp", INFEASIBLE);
        String basis = file("b.bas", "NAME\nENDATA\n");
        run(2, "solve", model, "--write-basis", model);
        assertOneErrorLine("would replace an input");
        run(2, "solve", model, "--read-basis", basis, "--write-basis", basis);
        assertOneErrorLine("would replace an input");
        run(2, "solve", model, "--read-basis", basis, "-o", basis);
        assertOneErrorLine("would replace an input");
        run(2, "solve", model, "--write-basis", path("same"), "-o", path("./same"));
        assertOneErrorLine("two outputs");
        assertEquals(INFEASIBLE, Files.readString(Path.of(model)));
        assertEquals("NAME\nENDATA\n", Files.readString(Path.of(basis)));
    }

    @Test
    void aSolveWithoutABasisKeepsTheOldFileAndSaysSo() throws IOException {
        String old = file("old.bas", "old");
        run(0, "solve", file("m.lp", "min x\nst\n a: x >= 0\nbounds\n 2 <= x <= 1\nend\n"), "--write-basis", old, "-q");
        assertOneErrorLine("old.bas is not written: the solve ended without a basis");
        assertEquals("old", Files.readString(Path.of(old)));
    }
}
