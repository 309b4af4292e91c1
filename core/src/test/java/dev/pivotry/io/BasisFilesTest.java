package dev.pivotry.io;

import static dev.pivotry.model.BasisStatus.AT_LOWER;
import static dev.pivotry.model.BasisStatus.AT_UPPER;
import static dev.pivotry.model.BasisStatus.BASIC;
import static dev.pivotry.model.BasisStatus.FREE;
import static dev.pivotry.testing.Notes.assertMentions;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pivotry.BasisFiles;
import dev.pivotry.Pivotry;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.testing.LpFamily;
import dev.pivotry.testing.Notes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BasisFilesTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private static final Problem PLAN = Problem.builder(DenseMatrix.generate(3, 5, (row, entries) -> {}))
            .name("PLAN")
            .columnNames("x", "y", "up", "low", "free")
            .rowNames("most", "least", "slack")
            .columnBounds(new double[] {0, 0, 0, 0, -INF}, new double[] {9, 9, 9, 9, INF})
            .rowBounds(1, 2)
            .build();

    private static final Basis BASIS = new Basis(
            new BasisStatus[] {BASIC, BASIC, AT_UPPER, AT_LOWER, FREE}, new BasisStatus[] {AT_UPPER, AT_LOWER, BASIC});

    @TempDir
    Path folder;

    private final Notes notes = new Notes();

    private Basis read(String text) {
        byte[] bytes = text.replace('/', '\n').getBytes(UTF_8);
        return BasisFiles.read(new ByteArrayInputStream(bytes), "b.bas", PLAN, notes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NAME          PLAN/ XU x         most/ XL y         least/ UL up/ LL low/ENDATA/",
                "NAME          BLANK      VALUES/ XU x              most     7.   /"
                        + " XL y least 1.5/ UL up  _dummy_  9./ENDATA",
                "* ENCODING=ISO-8859-1/NAME          plan.mps  Iterations 2  Rows 3  Cols 5/"
                        + " XL y least/ XU x most/ UL up/ENDATA",
                "\ufeffname plan\r/\r/xu\tx\tmost\r/XL y least\r/ul up\r/endata\r/"
            })
    void everyLayoutReadsAlike(String text) {
        assertEquals(BASIS, read(text));
        assertEquals(List.of(), notes.warnings);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "NAME/ XU z most/ENDATA | b.bas:2:5: the model has no column 'z', so the basis is of another model",
                "NAME/ XU x         other/ENDATA | b.bas:2:15: the model has no row 'other'",
                "NAME/ XU most x/ENDATA | b.bas:2:5: the model has no column 'most'",
                "NAME/ XU x most/ UL x/ENDATA | b.bas:3:5: column 'x' has a second status",
                "NAME/ XU x most/ XL y most/ENDATA | b.bas:3:7: row 'most' has a second status",
                "NAME/ XU x/ENDATA | b.bas:2:6: the line ends early, expected a column and a row",
                "NAME/ XX x most/ENDATA | b.bas:2:2: found 'XX', expected XU, XL, UL, LL or ENDATA",
                "NAME/ XU x most/ | the file ends early, expected ENDATA",
                "NAME PLAN/ROWS/ N obj | b.bas:2:1: found 'ROWS', expected a basis: this is a model",
                "/ | the file is empty",
                "NAME DIET/* Rows 2 Cols 2/ XU x most/ENDATA | 1:1: the basis is of 'DIET' with 2 rows and 2 columns,"
                        + " another model"
            })
    void aFaultIsNamedWithItsPlace(String text, String message) {
        assertMentions(assertThrows(InputException.class, () -> read(text)).getMessage(), message);
    }

    @Test
    void aBasisOfARenamedCopyWithFewerRowsServesWithAWarning() {
        assertEquals(BASIS, read("NAME JANUARY/* Rows 2 Cols 5/ XU x most/ XL y least/ UL up/ENDATA"));
        assertMentions(notes.warnings, "'JANUARY'", "'PLAN'");
    }

    @Test
    void anOptimalBasisReadsBackAndNeedsNoIteration() {
        Path file = folder.resolve("b.bas.gz");
        for (int seed = 0; seed < 60; seed++) {
            Problem problem = LpFamily.OPTIMAL.generate(seed);
            Solution cold = Pivotry.solve(problem);
            BasisFiles.write(cold.basis().orElseThrow(), problem, file);
            Solution warm = Pivotry.solve(problem, Options.defaults().withBasis(BasisFiles.read(file, problem)));
            assertEquals(0, warm.iterations(), "seed " + seed);
            assertEquals(cold.objective(), warm.objective(), 1e-9);
        }
    }

    @Test
    void namesWithBlanksAndMoreBasicColumnsThanRowsReadBack() {
        Problem problem = PLAN.toBuilder()
                .columnNames("A   1 1", "a long name with blanks", "A", "é 1", "ENDATA")
                .rowNames("B  2", "A", "B")
                .build();
        Basis basis = new Basis(
                new BasisStatus[] {BASIC, BASIC, AT_UPPER, BASIC, BASIC},
                new BasisStatus[] {AT_UPPER, AT_LOWER, BASIC});
        BasisFiles.write(basis, problem, folder.resolve("b"));
        assertEquals(basis, BasisFiles.read(folder.resolve("b"), problem));
    }

    @Test
    void clpsNamesWithoutTheirBlanksAreKnown() {
        Problem problem = PLAN.toBuilder()
                .columnNames("x 1", "y", "u p", "low", "free")
                .rowNames("most", "le  ast", "s")
                .build();
        byte[] text = "NAME\n XU x1             most  1.\n XL y              least  2.\n UL up\nENDATA".getBytes(UTF_8);
        assertEquals(BASIS, BasisFiles.read(new ByteArrayInputStream(text), "b.bas", problem, notes));
    }

    @Test
    void aNameThatWouldNotReadBackLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("b"), "old");
        Problem problem =
                PLAN.toBuilder().rowNames("most", "two\nlines", "slack").build();
        assertMentions(assertThrows(PivotryException.class, () -> BasisFiles.write(BASIS, problem, file)), "two?lines");
        assertEquals("old", Files.readString(file));
    }
}
