package dev.pivotry.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.ModelFiles;
import dev.pivotry.ModelFormat;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Listener;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.VariableType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTripTest {
    private static final String[] PIECES =
            ("x|y|e1|E|1|2.5|.| |  |é|数|😀|*|$|-|[|]|[1,2]|(a)|:|\\|/|;|'MARKER'|RHS|BND|obj"
                            + "|end|st|inf|free|nan|bin|to|subject|ENDATA|<|\t|\n|\u00a0|\u2013|a_long_name")
                    .split("\\|");

    private final Texts texts = new Texts();
    private final SplittableRandom random = new SplittableRandom(7);
    private boolean shortNumbers;

    private Problem again(Problem problem, ModelFormat format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ModelFiles.write(problem, out, format);
        return texts.read(out.toByteArray());
    }

    @ParameterizedTest
    @EnumSource
    void aModelReadsBackBitForBit(ModelFormat format) throws IOException {
        shortNumbers = format == ModelFormat.FIXED_MPS;
        for (int trial = 0; trial < 1500; trial++) {
            Problem problem = ModelFiles.renamedFor(randomProblem(), format, Listener.SILENT);
            Texts.assertSame(problem, again(problem, format));
            texts.assertWarned();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFullMatrixIsStoredDense(ModelFormat format) throws IOException {
        DenseMatrix matrix = DenseMatrix.generate(150, 170, (row, entries) -> {
            for (int col = 0; col < entries.length; col++) entries[col] = random.nextInt(20);
        });
        Problem problem = Problem.builder(matrix).build();
        Problem read = again(problem, format);
        Texts.assertSame(problem, read);
        assertInstanceOf(DenseMatrix.class, read.matrix());
    }

    @Test
    void aRangeIsWrittenFromTheBoundThatFitsTheFixedField() throws IOException {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1}))
                .rowBounds(5.4 - 4.2, 5.4)
                .build();
        Texts.assertSame(problem, again(problem, ModelFormat.FIXED_MPS));
    }

    @Test
    void aNameIsChangedOnlyOnRequestAndWithAWarning() throws IOException {
        Problem problem = Problem.builder(DenseMatrix.of(new double[] {1, 2}))
                .columnNames("a b", "a_b")
                .build();
        Texts.assertSame(problem, again(problem, ModelFormat.MPS));
        assertTrue(assertThrows(PivotryException.class, () -> again(problem, ModelFormat.LP))
                .getMessage()
                .contains("'a b'"));
        Problem renamed = ModelFiles.renamedFor(problem, ModelFormat.LP, texts);
        assertEquals(List.of("_a_b", "a_b"), List.of(renamed.columnName(0), renamed.columnName(1)));
        texts.assertWarned("'a b' becomes '_a_b'");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("model.mps.gz");
        Problem third = Problem.builder(DenseMatrix.of(new double[] {1 / 3.0})).build();
        ModelFiles.write(third, file);
        assertThrows(PivotryException.class, () -> ModelFiles.write(third, file, ModelFormat.FIXED_MPS));
        Problem crossed = third.toBuilder().rowBounds(2, 1).build();
        assertThrows(PivotryException.class, () -> ModelFiles.write(crossed, file));
        Texts.assertSame(crossed, again(crossed, ModelFormat.LP));
        Texts.assertSame(third, ModelFiles.read(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }

    private Problem randomProblem() {
        int m = random.nextInt(6);
        int n = random.nextInt(6);
        double[][] q = new double[n][n];
        boolean quadratic = random.nextBoolean();
        VariableType[] types = new VariableType[n];
        double[] costs = new double[n];
        for (int col = 0; col < n; col++) {
            costs[col] = entry();
            types[col] = VariableType.values()[random.nextInt(4)];
            for (int k = 0; quadratic && k <= col; k++) {
                q[col][k] = entry();
                q[k][col] = q[col][k];
            }
        }
        double[][] rows = bounds(m, false);
        double[][] columns = bounds(n, true);
        return Problem.builder(DenseMatrix.generate(m, n, (row, entries) -> {
                    for (int col = 0; col < n; col++) entries[col] = entry();
                }))
                .name(random.nextBoolean() ? "" : names(1)[0])
                .objectiveName(names(1)[0])
                .objective(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE, costs)
                .constant(entry())
                .hessian(DenseMatrix.of(q))
                .rowBounds(rows[0], rows[1])
                .columnBounds(columns[0], columns[1])
                .types(types)
                .rowNames(names(m))
                .columnNames(names(n))
                .build();
    }

    private double[][] bounds(int count, boolean mayCross) {
        double[][] bounds = new double[2][count];
        for (int k = 0; k < count; k++) {
            double a = number(19);
            double b = random.nextInt(5) == 0 ? a : number(19);
            bounds[0][k] = random.nextInt(4) == 0 ? Double.NEGATIVE_INFINITY : mayCross ? a : Math.min(a, b);
            bounds[1][k] = random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : mayCross ? b : Math.max(a, b);
        }
        return bounds;
    }

    private double entry() {
        return random.nextBoolean() ? 0 : number(300);
    }

    private double number(int largestExponent) {
        return switch (random.nextInt(shortNumbers ? 2 : 5)) {
            case 0 -> random.nextInt(-1, 2);
            case 1 -> random.nextInt(-9999, 9999) / 8.0;
            case 2 -> random.nextDouble(-1, 1);
            case 3 -> random.nextDouble(-9, 9) * Math.pow(10, largestExponent);
            default -> random.nextDouble(-9, 9) * Math.pow(10, random.nextInt(-largestExponent, largestExponent));
        };
    }

    private String[] names(int count) {
        Set<String> names = new LinkedHashSet<>();
        while (names.size() < count) {
            StringBuilder name = new StringBuilder();
            for (int k = random.nextInt(3); k >= 0; k--) name.append(PIECES[random.nextInt(PIECES.length)]);
            names.add(name.toString());
        }
        return names.toArray(String[]::new);
    }
}
