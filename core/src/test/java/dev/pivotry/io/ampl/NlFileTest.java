package dev.pivotry.io.ampl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.ModelFiles;
import dev.pivotry.Pivotry;
import dev.pivotry.formula.Draft;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.Solution;
import dev.pivotry.model.smooth.Smooth;
import dev.pivotry.nonlinear.Nonlinear;
import dev.pivotry.nonlinear.NonlinearModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NlFileTest {
    private static final double[] POINT = {2.5, -7.25, 0};

    /** Returns a header, with | for the line ends. */
    private static String header(String sizes, String nonlinear, String discrete, int defined) {
        return "g3 1 1 0|" + sizes + "|0 0|0 0|" + nonlinear + "|0 0 0 1|" + discrete + "|0 0|0 0|" + defined
                + " 0 0 0 0|";
    }

    private static String plain(String sizes) {
        return header(sizes, "0 0 0", "0 0 0 0 0", 0);
    }

    private static String minimising(String expression) {
        return plain("3 0 1") + "b|3|3|3|O0 0|" + expression.replace(' ', '|');
    }

    private static NlFile read(byte[] bytes) {
        return NlFile.read(new ByteArrayInputStream(bytes), "f", new Draft(""), OptionalInt.empty(), Listener.SILENT);
    }

    private static NlFile read(String text) {
        return read(text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
    }

    private static void assertRefused(String text, String part) {
        String message = assertThrows(InputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(part), message);
    }

    @ParameterizedTest
    @CsvSource({
        "o1 v0 v1, 9.75",
        "o3 v1 v0, -2.9",
        "o4 v1 v0, -2.25",
        "o4 n1 n0.2, 0.2",
        "o5 v0 s3, 15.625",
        "o6 v0 v1, 9.75",
        "o6 v1 v0, 0",
        "o11 3 v0 v1 v2, -7.25",
        "o12 3 v1 v0 v2, 2.5",
        "o13 v1, -8",
        "o14 v1, -7",
        "o15 v1, 7.25",
        "o16 v0, -2.5",
        "o20 v2 v1, 1",
        "o20 v2 v2, 0",
        "o21 v0 v1, 1",
        "o21 v0 v2, 0",
        "o22 v0 v0, 0",
        "o23 v0 v0, 1",
        "o24 v0 v1, 0",
        "o28 v0 v1, 1",
        "o29 v1 v0, 0",
        "o30 v0 v1, 1",
        "o34 v2, 1",
        "o35 o29 v1 n0 o43 v1 l4, 4",
        "o35 v0 v1 n4, -7.25",
        "o21 v2 o22 o43 v1 n1, 0",
        "o42 n1000, 3",
        "o48 v2 n-1, 3.141592653589793",
        "o54 3 v0 v1 n1, -3.75",
        "o55 v1 v0, -2",
        "o56 o2 v1 n17 n2, -120",
        "o56 v2 n2, 0",
        "o57 o3 v0 n3 n2, 0.83",
        "o58 v1 n1, -7.2",
        "o59 3 v0 v1 v2, 2",
        "o62 n2 v0, 1",
        "o63 n2 v0, 0",
        "o67 n2 v0, 0",
        "o68 n2 v0, 1",
        "o70 3 v0 v1 v2, 0",
        "o71 3 v2 v2 v1, 1",
        "o72 v2 n0 n1, 1",
        "o73 v0 v1, 1",
        "o76 v0 n2, 6.25",
        "o77 v0, 6.25",
        "o78 n4 v0, 32",
        "o64 3 n-1 n-2 n3 n1 n5 v0, 10.5",
        "o64 3 n-1 n-2 n3 n1 n5 v1, -0.75",
        "n-0x1.4p+1, -2.5"
    })
    void operatorsHaveTheirDocumentedValues(String expression, double value) {
        Smooth functions = read(minimising(expression)).draft(false).statement().open();
        assertEquals(value, functions.objective(POINT), 1e-13);
    }

    @ParameterizedTest
    @CsvSource({
        "37, tanh",
        "38, tan",
        "39, sqrt",
        "40, sinh",
        "41, sin",
        "43, log",
        "44, exp",
        "45, cosh",
        "46, cos",
        "49, atan",
        "51, asin",
        "53, acos"
    })
    void functionsAreTheJdks(int code, String name) throws ReflectiveOperationException {
        Smooth functions = read(minimising("o" + code + " o3 v0 n4"))
                .draft(false)
                .statement()
                .open();
        double expected =
                (double) StrictMath.class.getMethod(name, double.class).invoke(null, 0.625);
        assertEquals(expected, functions.objective(POINT));
    }

    @Test
    void aBranchThatIsNotTakenLeavesTheDerivativesAlone() {
        // if x1 > 0 then x0 * sqrt(x1) else x0 * x1^2
        Smooth functions = read(minimising("o35 o29 v1 n0 o2 v0 o39 v1 o2 v0 o5 v1 n2"))
                .draft(false)
                .statement()
                .open();
        double[] gradient = new double[3];
        functions.gradient(POINT, gradient);
        assertArrayEquals(new double[] {52.5625, -36.25, 0}, gradient, 0);
        double[] product = new double[3];
        functions.hessianTimes(POINT, 1, new double[0], new double[] {0, 1, 0}, product);
        assertArrayEquals(new double[] {-14.5, 5, 0}, product, 0);
        double[] entries = new double[functions.hessianPattern().size()];
        functions.hessian(POINT, 1, new double[0], entries);
        assertArrayEquals(new double[] {-14.5, 5}, entries, 0);
    }

    /** Writes a file in the text form and a binary one at once. */
    private static final class Both {
        final StringBuilder text = new StringBuilder();
        final ByteBuffer binary = ByteBuffer.allocate(1 << 16);

        private final boolean shortOpcodes;

        Both(String header, ByteOrder order, boolean shortOpcodes) {
            this.shortOpcodes = shortOpcodes;
            text.append(header);
            String arithmetic = order == ByteOrder.BIG_ENDIAN ? "|0 0 2 1|" : "|0 0 1 1|";
            String own = (shortOpcodes ? "z" : "b") + header.substring(1).replace("|0 0 0 1|", arithmetic);
            binary.order(order).put(own.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
        }

        void add(Object... fields) {
            for (Object field : fields) {
                text.append(field).append(' ');
                if (field instanceof Character key) binary.put((byte) key.charValue());
                if (field instanceof Integer whole) binary.putInt(whole);
                if (field instanceof Double real) binary.putDouble(real);
            }
            text.append('|');
        }

        void operator(int opcode) {
            text.append('o').append(opcode).append('|');
            binary.put((byte) 'o');
            if (shortOpcodes) binary.putShort((short) opcode);
            else binary.putInt(opcode);
        }

        void bounds(char segment, double[][] bounds) {
            add(segment);
            for (int k = 0; k < bounds[0].length; k++) {
                double lower = bounds[0][k];
                double upper = bounds[1][k];
                if (lower == upper) add('4', lower);
                else if (Double.isFinite(lower) && Double.isFinite(upper)) {
                    add('0', lower, upper);
                } else if (Double.isFinite(lower)) {
                    add('2', lower);
                } else if (Double.isFinite(upper)) {
                    add('1', upper);
                } else add('3');
            }
        }

        byte[] bytes() {
            return Arrays.copyOf(binary.array(), binary.position());
        }
    }

    private static double[][] bounds(Random random, int count) {
        double[][] bounds = new double[2][count];
        Arrays.setAll(bounds[0], k -> random.nextBoolean() ? Double.NEGATIVE_INFINITY : -random.nextInt(2) + 0.0);
        Arrays.setAll(bounds[1], k -> random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextInt(2));
        return bounds;
    }

    @Test
    void linearModelsReadAlikeFromTextEitherByteOrderAndExpressions() {
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            int n = 2 + random.nextInt(6);
            int m = 1 + random.nextInt(6);
            boolean inExpressions = round % 3 == 0;
            double[][] rows = new double[m][];
            Arrays.setAll(
                    rows, row -> random.ints(n, -2, 3).mapToDouble(k -> k / 8.0).toArray());
            double[][] columnBounds = bounds(random, n);
            double[][] rowBounds = bounds(random, m);
            Both both = new Both(
                    plain(n + " " + m + " 1"),
                    round % 2 == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                    round % 4 < 2);
            both.add('O', 0, 1);
            both.add('n', 0.5);
            both.add('G', 0, 1);
            both.add(n - 1, 0.1);
            List<Integer> order = new ArrayList<>(IntStream.range(0, m).boxed().toList());
            Collections.shuffle(order, random);
            for (int row : order) {
                both.add('C', row);
                if (inExpressions) {
                    both.operator(0);
                    both.add('v', 0);
                }
                both.add('l', row);
                both.add('J', row, n);
                for (int col = n - 1; col >= 0; col--) {
                    both.add(col, rows[row][col] - (inExpressions && col == 0 ? 1 : 0));
                }
            }
            both.bounds('r', rowBounds);
            both.bounds('b', columnBounds);
            for (NlFile file : List.of(read(both.text.toString()), read(both.bytes()))) {
                assertTrue(file.isLinear());
                assertHolds(file.problem(), rows, rowBounds, columnBounds);
            }
            byte[] cut = Arrays.copyOf(both.bytes(), random.nextInt(both.bytes().length));
            assertThrows(InputException.class, () -> read(cut));
        }
    }

    private static void assertHolds(Problem problem, double[][] rows, double[][] rowBounds, double[][] columnBounds) {
        assertEquals(Sense.MAXIMIZE, problem.sense());
        assertEquals(0.5, problem.constant());
        for (int col = 0; col < rows[0].length; col++) {
            assertEquals(col == rows[0].length - 1 ? 0.1 : 0, problem.cost(col), 0);
            assertEquals(columnBounds[0][col], problem.columnLower(col), 0);
            assertEquals(columnBounds[1][col], problem.columnUpper(col), 0);
            for (int row = 0; row < rows.length; row++) {
                assertEquals(rows[row][col], problem.matrix().get(row, col), 0);
                assertEquals(rowBounds[0][row] - row, problem.rowLower(row), 0);
                assertEquals(rowBounds[1][row] - row, problem.rowUpper(row), 0);
            }
        }
    }

    /** AMPL and Pyomo count six variables in the objective here, and JuMP four. */
    @ParameterizedTest
    @ValueSource(strings = {"4 6 2", "4 4 2"})
    void typesGoByPosition(String nonlinear) {
        String text = header("9 0 1", nonlinear, "1 1 1 1 1", 0) + "b|" + "3|".repeat(9) + "O0 0|o0|v4|v5";
        Problem problem = read(text).problem();
        int[] whole = IntStream.range(0, 9)
                .filter(col -> problem.type(col).isInteger())
                .toArray();
        assertArrayEquals(new int[] {1, 3, 5, 7, 8}, whole);
        assertEquals(1, problem.columnUpper(7));
        assertEquals(Double.POSITIVE_INFINITY, problem.columnUpper(8));
    }

    @Test
    void definedVariablesBuildOnEachOtherAndMultiplyOut() {
        // (3 (2 x0 + x1))^2
        String text = header("2 0 1", "0 2 0", "0 0 0 0 0", 2) + "b|3|3|V2 1 0|0 2|v1|V3 1 0|2 3|n0|O0 0|o5|v3|n2";
        Matrix hessian = read(text).problem().hessian().orElseThrow();
        assertArrayEquals(
                new double[] {72, 36, 18}, new double[] {hessian.get(0, 0), hessian.get(0, 1), hessian.get(1, 1)});
        assertRefused(text.replace("|v1|", "|v3|"), "f:16:2: variable 3 is not yet defined");
    }

    @Test
    void whatCannotBeSolvedIsRefusedByName() {
        String model = minimising("n0|");
        assertRefused(model + "S0 1 sosno|0 1", "special ordered sets");
        assertRefused(model + "F0 1 -1 gsl_hypot", "the imported function 'gsl_hypot'");
        assertRefused(plain("0 1 0") + "r|5 1 1", "complementarity");
        assertRefused(model.replaceFirst("\\|0 0\\|", "|0 0 1 0|"), "complementarity");
        assertRefused(plain("0 0 0 0 0 1"), "logical constraints");
        assertRefused(minimising("o74 2 v0 v1"), "alldiff");
        assertRefused(minimising("o99 v0"), "the operator o99");
        assertRefused(plain("1 0 1") + "O0 1|n0", "MiniZinc");
    }

    @Test
    void faultsAreRefusedAtTheirPlace() {
        assertRefused("", "f:1:1: the file ends, expected g or b");
        assertRefused(minimising("n1,5"), "f:16:2: found '1,5', expected a number");
        assertRefused(minimising("v3"), "f:16:2: found 3, expected the number of a variable from 0 to 2");
        assertRefused(minimising("n0|") + "G0 1|0 1 2", "f:18:5: found '2', expected the end of the line");
        assertRefused(minimising("n0|") + "G0 1|0 1|G0 1|1 1", "segment G0 comes twice");
        assertRefused(minimising("n0|") + "G0 2|0 1e308|0 1e308", "expected");
        assertRefused(header("2 0 0", "0 0 0", "2 1 0 0 0", 0), "do not fit");
        assertRefused(
                minimising("n0").replace("|0 0|0 0|0 0 0 0 0|b", "|0 2|0 0|0 0 0 0 0|b"), "0 terms of objectives");
    }

    @Test
    void sizesThatTheFileCannotBackTakeNoMemory() {
        String most = " 2147483647";
        String huge = header(most + most + most, "0 0 0", "0 0 0 0 0", Integer.MAX_VALUE);
        for (String rest : List.of(
                "",
                "b|3",
                "r|3",
                "C2147483646|n0",
                "O2147483646 0|v2147483646",
                "J2147483646" + most + "|5 1",
                "x" + most + "|2147483646 1",
                "k" + most,
                "S0" + most + " a",
                "V2147483647" + most + " 0",
                "C0|o54|" + most + "|v0",
                "C0|o64|" + most + "|n1")) {
            assertRefused(huge + rest, "the file ends");
        }
    }

    @Test
    void nestingHasALimitAndNeedsNoStack() {
        String deepest = "o16 ".repeat(Expressions.DEEPEST);
        assertEquals(1, read(minimising(deepest + "v1")).problem().cost(1));
        assertRefused(minimising(deepest + "o16 v1"), "f:1000016:2: the expression is nested too deeply");
    }

    @Test
    void theLibraryReadsFilesWithTheNamesBesideThem(@TempDir Path folder) throws IOException {
        Path file = Files.copy(Path.of("../examples/feed-mix.nl"), folder.resolve("Mix.NL"));
        Files.writeString(folder.resolve("Mix.col"), "buy['maïs sec']\r\nbuy[oats]\r\n");
        Files.writeString(folder.resolve("Mix.row"), "A\nB\nC\ncost\n");
        Solution solution = Pivotry.solve(ModelFiles.read(file));
        assertEquals(6, solution.value("buy['maïs sec']"), 1e-12);
        assertEquals(0.5, solution.dual("B"), 1e-12);
        assertEquals("cost", solution.problem().objectiveName());
        assertEquals(8, Nonlinear.solve(NonlinearModel.read(file)).value("buy[oats]"), 1e-12);
    }
}
