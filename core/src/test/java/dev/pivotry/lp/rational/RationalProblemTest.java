package dev.pivotry.lp.rational;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.ModelFiles;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Listener;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.written.Part;
import dev.pivotry.model.written.Written;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RationalProblemTest {
    private static Problem read(String text) {
        return ModelFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "m", Listener.SILENT);
    }

    private static void assertIs(String decimal, BigFraction actual) {
        BigDecimal value = new BigDecimal(decimal);
        value = value.setScale(Math.max(0, value.scale()));
        assertEquals(BigFraction.of(value.unscaledValue(), BigInteger.TEN.pow(value.scale())), actual, decimal);
    }

    @Test
    void anMpsFileKeepsItsDigitsAndItsSumsAreExact() {
        RationalProblem p = RationalProblem.of(read("""
                ROWS
                 N obj
                 G a
                 L b
                 E c
                 E d
                COLUMNS
                 x obj 0.1 a 0.1
                 x obj 0.2 a 0.2
                 x b 1.2345678901234567890123D2 c 1e-400
                 y a 1 b 0.10000000000000001
                 x d 0.1
                 y a -1.00000000000000000001 b 0.7
                RHS
                 r obj 0.30000000000000000004 a 0.1
                 r b 0.10000000000000001 c 0.10000000000000001
                 r c 0.1 d 9007199254740993
                RANGES
                 r a -0.2 b 0.70000000000000000007
                 r c -0.3
                BOUNDS
                 UP b x 0.10000000000000001
                 UP b x 0.1
                 FX b y -2.00000000000000000002
                ENDATA
                """));
        assertIs("-0.30000000000000000004", p.constant());
        assertIs("0.3", p.cost(0));
        assertIs("0.3", p.get(0, 0));
        assertIs("123.45678901234567890123", p.get(1, 0));
        assertIs("1e-400", p.get(2, 0));
        assertIs("0.1", p.get(3, 0));
        assertIs("-1e-20", p.get(0, 1));
        assertIs("0.80000000000000001", p.get(1, 1));
        assertIs("0.1", p.rowLower(0));
        assertIs("0.3", p.rowUpper(0));
        assertIs("-0.59999999999999999007", p.rowLower(1));
        assertIs("0.10000000000000001", p.rowUpper(1));
        assertIs("-0.2", p.rowLower(2));
        assertIs("0.1", p.rowUpper(2));
        assertIs("9007199254740993", p.rowLower(3));
        assertIs("9007199254740993", p.rowUpper(3));
        assertIs("0.1", p.columnUpper(0));
        assertIs("-2.00000000000000000002", p.columnLower(1));
        assertIs("-2.00000000000000000002", p.columnUpper(1));
    }

    @Test
    void anLpFileKeepsItsDigitsAndItsSumsAreExact() {
        RationalProblem p = RationalProblem.of(read("""
                min 0.1 x + 0.1 + 0.2 x - 0.33333333333333333333 y + 0.2
                st
                 a: 0.1 x + 0.2 x - 0.3 x + y + 0.1 <= 0.3
                 b: 0.1 + 0.2 <= x - - 0.10000000000000001 y - 0.4 <= - 0.70000000000000000007
                 c: -inf <= y + 0.1 <= 1e30
                 d: x = 0.33333333333333333333
                bounds
                 -0.33333333333333333333 <= x <= 0.66666666666666666666
                end
                """));
        assertIs("0.3", p.constant());
        assertIs("0.3", p.cost(0));
        assertIs("-0.33333333333333333333", p.cost(1));
        assertEquals(2, p.start(1), "the terms of x in a cancel");
        assertIs("0.10000000000000001", p.get(1, 1));
        assertNull(p.rowLower(0));
        assertIs("0.2", p.rowUpper(0));
        assertIs("0.7", p.rowLower(1));
        assertIs("-0.30000000000000000007", p.rowUpper(1));
        assertNull(p.rowLower(2));
        assertNull(p.rowUpper(2));
        assertIs("0.33333333333333333333", p.rowLower(3));
        assertIs("-0.33333333333333333333", p.columnLower(0));
        assertIs("0.66666666666666666666", p.columnUpper(0));
    }

    @Test
    void digitsSurviveRelaxingAndLastUntilTheirDoubleChanges() {
        Problem problem = read("""
                min 0.33333333333333333333 x + 0.66666666666666666666 y + z + s
                st
                 x + y + z + s >= 1
                bounds
                 x <= 1.00000000000000000001
                 y <= 0.99999999999999999999
                 1e-400 <= s <= 2.00000000000000000002
                binary
                 x y
                semi
                 s
                end
                """).relaxation();
        RationalProblem p = RationalProblem.of(problem);
        assertIs("1", p.columnUpper(0));
        assertIs("0.99999999999999999999", p.columnUpper(1));
        assertIs("0", p.columnLower(3));
        assertIs("2.00000000000000000002", p.columnUpper(3));
        p = RationalProblem.of(
                problem.toBuilder().maximize(problem.cost(0), 0.5, 1, 1).build());
        assertIs("0.33333333333333333333", p.cost(0));
        assertIs("0.5", p.cost(1));
    }

    @Test
    void numbersOfEveryLengthAreTakenAsWritten() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> numbers = new ArrayList<>();
        StringBuilder text = new StringBuilder("min\n");
        for (int k = 0; k < 30_000; k++) {
            double size = k % 9 == 0 ? Math.scalb(1.0, random.nextInt(-70, 70)) : Math.exp(random.nextDouble(-40, 45));
            BigDecimal value = new BigDecimal(size).round(new MathContext(random.nextInt(14, 21)));
            value = value.add(value.ulp().multiply(BigDecimal.valueOf(random.nextInt(-1, 2))));
            numbers.add(k % 2 == 0 ? value.toString() : value.toPlainString());
            text.append(" + ").append(numbers.get(k)).append(" x").append(k).append('\n');
        }
        RationalProblem p = RationalProblem.of(read(text + "end\n"));
        for (int k = 0; k < numbers.size(); k++) assertIs(numbers.get(k), p.cost(k));
    }

    @Test
    void numbersThatTheirDoublesTellNeedNoSideTable() {
        Problem problem = read("min 0.30000000000000004 x + 1.000000000000000000 y + 0.3333333333333333 z\nend\n");
        assertTrue(Written.of(problem, Part.COST).isEmpty());
    }

    /** JDK 17 prints the second to the fourth with more digits. */
    @ParameterizedTest
    @CsvSource({"0.1", "2e23", "1e23", "2.82879384806159e17", "5e-324", "5.684341886080802e-14", "0.30000000000000004"})
    void aDoubleCountsAsItsShortestDecimal(String decimal) {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {Double.parseDouble(decimal)}))
                .build();
        assertIs(decimal, RationalProblem.of(problem).value(0));
    }

    @Test
    void anAbsurdExponentReadsAsEverAndIsRefusedAsAFraction() {
        Problem problem = read("min x\nst\n tiny: x + 1e-99999999999999 y >= 1\nend\n");
        assertEquals(
                "a number in row tiny has over 10000 decimal places, expected fewer for exact arithmetic",
                assertThrows(PivotryException.class, () -> RationalProblem.of(problem))
                        .getMessage());
    }
}
