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

class LpReaderTest {
    private static final String HEAD = "Minimize\n x + y\nSubject To\n";

    private final Texts texts = new Texts();

    private Problem with(String lines) {
        return texts.read(HEAD + lines.replace(';', '\n') + "\nEnd\n");
    }

    @Test
    void theObjectiveHasConstantsAndAHalvedQuadraticPart() {
        Problem p = texts.read("MAX gain: 3x -2.5e1y + 4 \\ note\n - -1 + [ 2x^2 - 6 x*y ]/2 - [y ^ 2]\nst\nend");
        assertEquals(Sense.MAXIMIZE, p.sense());
        assertEquals("gain", p.objectiveName());
        assertEquals(-25, p.cost(1));
        assertEquals(5, p.constant());
        assertEquals(
                DenseMatrix.of(new double[] {2, -3}, new double[] {-3, -2}).toSparse(),
                p.hessian().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({
        "x + y <= 4, -Infinity 4.0",
        "c1:x+y=>-4, -4.0 Infinity",
        "c1 :; +1 x; +2 y; = 4, 4.0 4.0",
        "x + 1 < 4, -Infinity 3.0",
        "-2 <= x + y + 1 <= 4, -3.0 3.0",
        "4 >= 2 x >= 1, 1.0 4.0",
        "4 <= 2 * x, 4.0 Infinity",
        "-inf <= x <= 4, -Infinity 4.0",
        "c1: >= 1, 1.0 Infinity",
        "0 >= 1;x <= 2, 1.0 Infinity"
    })
    void rowsTakeEachForm(String lines, String expected) {
        assertEquals(expected, row(with(lines), "c1"));
    }

    @ParameterizedTest
    @CsvSource({
        "Bounds; x Free, -Infinity Infinity CONTINUOUS",
        "Bounds:; x >= -5, -5.0 Infinity CONTINUOUS",
        "Bounds; -Infinity <= x <= 3, -Infinity 3.0 CONTINUOUS",
        "Bounds; 3 >= x; y = 1, 0.0 3.0 CONTINUOUS",
        "Bounds; x <= -1, 0.0 -1.0 CONTINUOUS",
        "Generals; y x, 0.0 Infinity INTEGER",
        "Bin; x, 0.0 1.0 INTEGER",
        "Bounds; x = 0;Binary; x, 0.0 0.0 INTEGER",
        "Bounds; 2 <= x <= 5;Semi-Continuous; x;General; x, 2.0 5.0 SEMI_INTEGER"
    })
    void boundsAndTypesTakeEachForm(String lines, String expected) {
        assertEquals(expected, column(with(lines), "x"));
    }

    @Test
    void keywordsAndSubscriptsCanBeNames() {
        Problem p =
                with(" end: bin + x[1,-2] +; end <= 1; st + min >= 0; 1-a: x = 1;Bounds;bin <= 2;Generals; end; bin");
        assertEquals("0.0 2.0 INTEGER", column(p, "bin"));
        assertEquals("0.0 Infinity INTEGER", column(p, "end"));
        assertEquals(1, p.matrix().get(p.rowIndex("end"), p.columnIndex("x[1,-2]")));
        assertEquals("1.0 1.0", row(p, "1-a"));
        assertEquals(7, p.columns());
    }

    @Test
    void anUnnamedRowNeverTakesALabel() {
        assertEquals("c1_", with("x <= 1;c1: y <= 1").rowName(0));
    }

    @Test
    void doubtfulLinesGetWarnings() {
        assertEquals(3, with("x + 2 x <= 1;Bounds; z <= 1; y <= -1").matrix().get(0, 0));
        texts.assertWarned("m:4:7: 'x' has two terms", "m:6:2: 'z' is in neither", "stays 0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x y <= 1 | 4:3 | found 'y', expected +",
                "x >= y | 4:6 | variables belong on the left",
                "x >= 2 y;- x <= 3 | 4:8 | one number",
                "x >= NaN | 4:6 | 'NaN'",
                "nan x >= 1 | 4:1 | 'nan'",
                "y + 1e999 x >= 1 | 4:5 | finite",
                "x + 1,5 >= 1 | 4:5 | such as 1234.5",
                "x >= 1e30 | 4:6 | below 1e20",
                "1 <= x >= 0 | 4:8 | twice",
                "a: x >= 1;a: y >= 1 | 5:1 | declared twice",
                "x + [ y^2 ] <= 1 | 4:5 | quadratic constraints",
                "x = 1 -> y <= 1 | 4:7 | indicator",
                "SOS; s: S1:: x:1 | 4:1 | special ordered sets",
                "Lazy Constraints; x <= 1 | 4:1 | lazy constraints",
                "General Constraints | 4:1 | general constraints",
                "Bonds; x <= 1 | 4:1 | unknown section 'Bonds'",
                "Generals; x;Binarys; y | 6:1 | unknown section 'Binarys'",
                "Bounds; 2 x <= 1 | 5:4 | no coefficient",
                "End;x <= 1 | 5:1 | nothing after End"
            })
    void aFaultNamesItsPlaceAndCause(String lines, String place, String cause) {
        texts.assertRefused(HEAD + lines.replace(';', '\n') + "\nEnd\n", place, cause);
    }

    @Test
    void theOtherLpFormatIsNamed() {
        texts.assertRefused("max: 3x + 2y;\nc1: x + y <= 4;\n", "1:12", "lp_solve");
    }
}
