package dev.pivotry.io;

import static dev.pivotry.io.Texts.column;
import static dev.pivotry.io.Texts.row;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MpsReaderTest {
    private static final String HEAD = "NAME t\nROWS\n N obj\n L a\nCOLUMNS\n x obj 1 a 2\n y a 3\n";

    private final Texts texts = new Texts();

    private Problem with(String lines) {
        return texts.read(HEAD + lines.replace(';', '\n') + "\nENDATA\n");
    }

    @Test
    void fixedFormatHasBlanksInNamesEmptyFieldsAndComments() {
        Problem p = texts.read("""
                NAME          TWO WORDS
                ROWS
                 N  COST      $ dollars
                 G  ROW A
                 L  1
                COLUMNS
                    X 1 2     COST                5.   ROW A               6.
                              1                 1D+1
                    Y         ROW A              -.5                                    CARD0009
                RHS
                              ROW A              60.   COST                 7
                BOUNDS
                 UP           X 1 2                3
                ENDATA
                """);
        assertEquals("TWO WORDS", p.name());
        assertEquals(
                DenseMatrix.of(new double[] {6, -0.5}, new double[] {10, 0}).toSparse(), p.matrix());
        assertEquals("0.0 3.0 CONTINUOUS", column(p, "X 1 2"));
        assertEquals("60.0 Infinity", row(p, "ROW A"));
        assertEquals(-7, p.constant());
        texts.assertWarned();
    }

    @Test
    void freeFormatNeedsNoIndentSetNamesOrCapitals() {
        Problem p = texts.read("objsense maximize\nobjname\n gain\nrows\nn other\nn gain\ne RHS\ncolumns\n"
                + "a_long_name\tgain\t2\tRHS\t1\nrhs\nRHS 4\nbounds\nup a_long_name 9\nendata");
        assertEquals(Sense.MAXIMIZE, p.sense());
        assertEquals(2, p.cost(0));
        assertEquals("4.0 4.0", row(p, "RHS"));
        assertEquals("0.0 9.0 CONTINUOUS", column(p, "a_long_name"));
        texts.assertWarned("m:5:3: N row 'other'");
    }

    @ParameterizedTest
    @CsvSource({
        "UP b x 4, 0.0 4.0 CONTINUOUS",
        "UP b x 1e30, 0.0 Infinity CONTINUOUS",
        "UP b x -4, -Infinity -4.0 CONTINUOUS",
        "UP b x -4; LO b x 0, 0.0 -4.0 CONTINUOUS",
        "LO b x -Inf, -Infinity Infinity CONTINUOUS",
        "FX b x 2, 2.0 2.0 CONTINUOUS",
        "FR x, -Infinity Infinity CONTINUOUS",
        "MI b x; UP b x 1, -Infinity 1.0 CONTINUOUS",
        "PL b x, 0.0 Infinity CONTINUOUS",
        "BV b x 1, 0.0 1.0 INTEGER",
        "LI b x -2, -2.0 Infinity INTEGER",
        "UI b x 7, 0.0 7.0 INTEGER",
        "SC b x 7; LO b x 2, 2.0 7.0 SEMI_CONTINUOUS",
        "SI b x 7, 0.0 7.0 SEMI_INTEGER",
        "UP b x 4; UP other x 5, 0.0 4.0 CONTINUOUS"
    })
    void eachBoundTypeHasItsMeaning(String lines, String expected) {
        assertEquals(expected, column(with("BOUNDS; " + lines), "x"));
    }

    @ParameterizedTest
    @CsvSource({"L, 3, 7.0 10.0", "L, -3, 7.0 10.0", "G, -3, 10.0 13.0", "E, 3, 10.0 13.0", "E, -3, 7.0 10.0"})
    void aRangeOpensTheRowAwayFromItsSide(String type, String range, String expected) {
        String text = HEAD.replace(" L a", " " + type + " a") + "RANGES\n r a " + range + "\nRHS\n r a 10\nENDATA";
        assertEquals(expected, row(texts.read(text), "a"));
    }

    @Test
    void anIntegerWithNoBoundAtAllIsBinary() {
        Problem p = with(" m 'MARKER' 'INTORG'; i a 1; j a 1; k a 1; m 'MARKER' 'INTEND'; z a 1;"
                + "BOUNDS; LO b j 2; SC b k 5");
        assertEquals("0.0 1.0 INTEGER", column(p, "i"));
        assertEquals("2.0 Infinity INTEGER", column(p, "j"));
        assertEquals("0.0 5.0 SEMI_INTEGER", column(p, "k"));
        assertEquals("0.0 Infinity CONTINUOUS", column(p, "z"));
    }

    @ParameterizedTest
    @CsvSource({"QUADOBJ; x x 2; y x 3", "QSECTION obj; x x 2; x y 3", "QMATRIX; x x 2; x y 3; y x 3"})
    void theQuadraticSectionsAgree(String lines) {
        assertEquals(
                DenseMatrix.of(new double[] {2, 3}, new double[] {3, 0}).toSparse(),
                with(lines).hessian().orElseThrow());
        texts.assertWarned();
    }

    @Test
    void whatIsSummedChangedOrLeftOutGetsAWarning() {
        Problem p =
                with(" y a 4; x a 1;RHS; r a 1; s a 2;RANGES; r obj 1;BOUNDS; UP b x -1;QMATRIX; x y 2;ENDATA;notes");
        assertEquals(7, p.matrix().get(0, 1));
        assertEquals(3, p.matrix().get(0, 0));
        assertEquals("-Infinity 1.0", row(p, "a"));
        texts.assertWarned(
                "m:8:4: the column has two",
                "comes again",
                "set 's'",
                "no effect",
                "minus inf",
                "symmetric",
                "after END");
    }

    @Test
    void aFloodOfWarningsIsCounted() {
        with(" y a 1;".repeat(50));
        texts.assertWarned("summed", "summed", "summed", "47 more repeated entries");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "_z b 1 | 8:4 | unknown row 'b'",
                "_z a NaN | 8:6 | found 'NaN', expected a number",
                "_z a 1f | 8:6 | expected a number",
                "_z a 0x1p3 | 8:6 | expected a number",
                "_z a 1,5 | 8:6 | expected a number",
                "_z a 1e999 | 8:6 | finite",
                "_z a | 8:2 | expected a column name, then",
                "____z a       obj       3 | 8:5 | expected a column name, then",
                "BONDS | 8:1 | unknown section 'BONDS'",
                "SOS | 8:1 | special ordered sets",
                "INDICATORS | 8:1 | indicator constraints",
                "QCMATRIX a | 8:1 | quadratic constraints",
                "QSECTION a | 8:10 | quadratic constraint",
                "_s 'MARKER' 'SOSORG' | 8:13 | special ordered set",
                "ROWS | 8:1 | twice",
                "BOUNDS; UP b w 1 | 9:7 | unknown column 'w'",
                "BOUNDS; UP b x | 9:2 | expected a bound type",
                "BOUNDS; XX b x 1 | 9:2 | unknown bound type",
                "BOUNDS; LO b x 1e30 | 9:9 | below 1e20",
                "RHS; r a -inf | 9:6 | above -1e20",
                "ENDATA;QUADOBJ | 9:1 | after ENDATA"
            })
    void aFaultNamesItsPlaceAndCause(String lines, String place, String cause) {
        texts.assertRefused(HEAD + lines.replace('_', ' ').replace(';', '\n') + "\nENDATA\n", place, cause);
    }
}
