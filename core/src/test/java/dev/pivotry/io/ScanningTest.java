package dev.pivotry.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pivotry.ModelFiles;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Problem;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The readers work on blocks of 8 and 64 bytes, whose edges must never show. */
class ScanningTest {
    private final Random random = new Random(3);

    private String gap() {
        return (random.nextInt(20) == 0 ? "\t" : " ") + " ".repeat(random.nextInt(1 + random.nextInt(40)));
    }

    private String name(String stem, int number) {
        return (number % 11 == 0 ? "\u00e9" : "") + stem.repeat(1 + number % 13) + number;
    }

    private InputStream inPieces(String text, int longest) {
        return new ByteArrayInputStream(text.getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(longest)));
            }
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void namesAndLinesOfAnyLengthReadTheSameInPiecesOfAnySize(String lineEnd) {
        int rows = 150;
        int columns = 40;
        String[] rowNames =
                IntStream.range(0, rows).mapToObj(row -> name("r", row)).toArray(String[]::new);
        String[] columnNames =
                IntStream.range(0, columns).mapToObj(col -> name("x", col)).toArray(String[]::new);
        List<String> lines = new ArrayList<>(List.of("ROWS", " N obj"));
        for (String row : rowNames) lines.add(gap() + "L" + gap() + row + gap());
        lines.add("COLUMNS");
        double[][] entries = new double[rows][columns];
        List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
        for (int col = 0; col < columns; col++) {
            Collections.shuffle(order, random);
            lines.add(" " + columnNames[col] + " obj 0");
            for (int row : order.subList(0, col % 3 == 0 ? 0 : random.nextInt(rows))) {
                entries[row][col] = random.nextBoolean() ? 1 + random.nextInt(5000) : random.nextGaussian();
                lines.add(gap() + columnNames[col] + gap() + rowNames[row] + gap() + entries[row][col]);
            }
        }
        lines.add("ENDATA");
        Problem expected = Problem.builder(DenseMatrix.of(entries))
                .rowBounds(Double.NEGATIVE_INFINITY, 0)
                .rowNames(rowNames)
                .columnNames(columnNames)
                .build();
        for (int longest : new int[] {1, 9, 200, 1 << 20}) {
            InputStream in = inPieces(String.join(lineEnd, lines), longest);
            Texts.assertSame(expected, ModelFiles.read(in, "m", Listener.SILENT));
        }
    }

    @Test
    void aProblemFromAFileFindsOnlyItsOwnNames() {
        Problem problem = new Texts().read("ROWS\n N obj\n N spare\n L a?\nCOLUMNS\n long_name_1 a? 1\nENDATA\n");
        assertEquals(0, problem.rowIndex("a?"));
        assertEquals(0, problem.columnIndex("long_name_1"));
        for (String other : List.of("", "obj", "spare", "\0a?", "a\ud800", "long_name_", "long_name_1\0", "g_name_1")) {
            assertEquals(-1, problem.rowIndex(other), other);
            assertEquals(-1, problem.columnIndex(other), other);
        }
        assertThrows(IndexOutOfBoundsException.class, () -> problem.rowName(1));
        assertThrows(IndexOutOfBoundsException.class, () -> problem.columnName(1));
    }
}
