package dev.pivotry.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.io.matrix.Destination;
import dev.pivotry.io.matrix.MatrixFile;
import dev.pivotry.io.matrix.MatrixFormat;
import dev.pivotry.linalg.paging.ArraySheet;
import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.linalg.paging.Workspace;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.testing.Matrices;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixFileTest {
    private static final double[] SAMPLE = {1.5, -2, 3, 4000};
    private static final String MARKET = "%%MatrixMarket matrix ";

    private final List<String> warnings = new ArrayList<>();
    private final Listener listener = new Listener() {
        @Override
        public void warning(String message) {
            warnings.add(message);
        }
    };

    private double[] read(byte[] bytes, Destination destination) {
        Sheet sheet = MatrixFile.read(new ByteArrayInputStream(bytes), "m", destination, listener)
                .sheet();
        double[] entries = new double[sheet.rows() * sheet.cols()];
        sheet.read(0, 0, sheet.rows(), sheet.cols(), entries, 0, sheet.cols());
        return entries;
    }

    private double[] read(byte[] bytes) {
        return read(bytes, Destination.square(Workspace.onHeap()));
    }

    private double[] read(String text) {
        return read(text.getBytes(UTF_8));
    }

    private void assertRefused(String start, byte[] bytes) {
        String message = assertThrows(InputException.class, () -> read(bytes)).getMessage();
        assertTrue(message.startsWith(start), message);
    }

    private void assertRefused(String start, String text) {
        assertRefused(start, text.getBytes(UTF_8));
    }

    private static byte[] npy(int version, String type, boolean fortran, String shape, String hex) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                + shape + "), }\n";
        String length = (char) header.length() + "\0".repeat(version == 1 ? 1 : 3);
        String data = new String(HexFormat.of().parseHex(hex.replace(" ", "")), ISO_8859_1);
        return ("\u0093NUMPY" + (char) version + '\0' + length + header + data).getBytes(ISO_8859_1);
    }

    @Test
    void everyFormatReadsBackToTheSameBitsThroughFiles(@TempDir Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        double[] a = Matrices.of(37, 23, (i, j) -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-900, 900)));
        for (MatrixFormat format : MatrixFormat.values()) {
            try (Workspace workspace = Workspace.limited(8000, folder)) {
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                new MatrixFile(new ArraySheet(37, 23, a), format, false).write(out, workspace, () -> {});
                assertArrayEquals(a, read(out.toByteArray(), Destination.rightHandSides(workspace, 37)));
            }
        }
    }

    @Test
    void numpyFilesComeInEveryOrderAndType() {
        assertArrayEquals(SAMPLE, read(npy(1, ">f4", false, "2, 2", "3fc00000 c0000000 40400000 457a0000")));
        assertArrayEquals(SAMPLE, read(npy(2, "<f2", true, "2L, 2L", "003e 0042 00c0 d06b")));
        assertArrayEquals(new double[] {1.5}, read(npy(3, ">f8", false, "1, 1", "3ff8000000000000")));
        assertArrayEquals(new double[] {-2}, read(npy(1, "<i8", false, "1, 1", "feffffffffffffff")));
        assertArrayEquals(new double[] {0x1p64}, read(npy(1, "<u8", false, "1, 1", "feffffffffffffff")));
        assertArrayEquals(new double[] {-257}, read(npy(1, ">i2", false, "1, 1", "feff")));
        assertArrayEquals(new double[] {254, 1, 0, 3}, read(npy(1, "|u1", false, "2, 2", "fe010003")));
        assertArrayEquals(new double[] {1, 1, 0, 1}, read(npy(1, "|b1", true, "2, 2", "01000101")));
    }

    @Test
    void aBadNumpyFileIsNamed() {
        assertRefused("m: the file is truncated after 3 entries", npy(1, "|i1", false, "2, 2", "010203"));
        assertRefused("m: the matrix is 1 x 2, expected a square", npy(1, "|i1", false, "1, 2", "0102"));
        assertRefused("m: the array has the shape (1, 1, 1)", npy(1, "|i1", false, "1, 1, 1", "01"));
        assertRefused("m: the entries have the type '<c16'", npy(1, "<c16", false, "1, 1", ""));
        assertRefused("m: entry [1, 0] is NaN", npy(1, "<f2", true, "2, 2", "003e 007e 00c0 d06b"));
        assertRefused("m: the header is damaged", npy(1, "<f8", false, "-1, 1", ""));
        assertRefused("m: the format's version is 4", npy(4, "<f8", false, "1, 1", ""));
    }

    @Test
    void matrixMarketComesInEveryLayoutAndSymmetry() {
        assertArrayEquals(SAMPLE, read(MARKET + "array real general\n% note\n2 2\n1.5\n3\n-2\n4D3\n"));
        assertArrayEquals(SAMPLE, read(MARKET + "coordinate real general\n2 2 4\n2 2 4e3\n1 2 -2\n1 1 1.5\n2 1 3\n"));
        assertArrayEquals(new double[] {1, 2, 2, 3}, read(MARKET + "array integer symmetric\n2 2\n1\n2\n3\n"));
        assertArrayEquals(new double[] {0, -2, 2, 0}, read(MARKET + "array real skew-symmetric\n2 2\n2\n"));
        assertArrayEquals(new double[] {0, -2, 2, 0}, read(MARKET + "coordinate real skew-symmetric\n2 2 1\n2 1 2\n"));
        assertArrayEquals(new double[] {1, 1, 1, 0}, read(MARKET + "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n"));
        assertEquals(List.of(), warnings);
        assertArrayEquals(new double[] {5}, read(MARKET + "coordinate real general\n1 1 2\n1 1 2\n1 1 3\n"));
        assertEquals(1, warnings.size());
    }

    @Test
    void aBadMatrixMarketFileIsNamed() {
        assertRefused("m:4:1: the file is truncated after 2", MARKET + "array real general\n2 2\n1\n2\n");
        assertRefused("m:4:1: found more entries", MARKET + "array real general\n1 1\n1\n2\n");
        assertRefused("m:2:1: the matrix is 2 x 3", MARKET + "array real general\n2 3\n");
        assertRefused("m:1:29: found 'complex'", MARKET + "array complex general\n");
        assertRefused("m:3:1: found '0', expected a row from 1", MARKET + "coordinate real general\n2 2 1\n0 1 5\n");
        assertRefused("m:3:5: found 'nan'", MARKET + "coordinate real general\n2 2 1\n1 1 nan\n");
        assertRefused(
                "m:4:1: entry (1, 2) is given in both", MARKET + "coordinate real symmetric\n2 2 2\n2 1 5\n1 2 5\n");
    }

    @Test
    void aTableReadsAsPeopleSaveIt() {
        for (String text : List.of(
                "1.5,-2\n3,4000",
                "\ufeff1.5, \u22122\r\n\r\n,,\r\n3 ,4e3,\r\n",
                "sep=;\n1,5;-2\n3;4000\n",
                "1,5\t-2\n3\t4000\n",
                "\"1,5\",\"-2\"\n\"3\",\"4000\"\n",
                "# saved by numpy\n  1.5  -2\n  3    4000\n",
                "Table 1\n\n\"first,\nof two\",second\n1.5,-2\n3,4000\n",
                ",0,1\n0,1.5,-2\n1,3,4000\n",
                "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",3,4000\n",
                "name,a,b\nfirst,1.5,-2\nsecond,3,4000\n",
                ",,,\n,1.5,-2\n,3,4000\n")) {
            assertArrayEquals(SAMPLE, read(text), text);
            assertArrayEquals(SAMPLE, read(text.getBytes(UTF_16)), text);
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void aVectorMayBeARowOrAColumn() {
        for (String text : List.of("1,2,3\n", "b\n1\n2\n3\n")) {
            Destination destination = Destination.rightHandSides(Workspace.onHeap(), 3);
            assertArrayEquals(new double[] {1, 2, 3}, read(text.getBytes(UTF_8), destination));
        }
    }

    @Test
    void aBadOrAmbiguousTableIsNamed() {
        assertRefused("m:2:2: the row has 1 entry, expected 2 as on line 1", "1,2\n3\n");
        assertRefused("m:2:5: the row has 3 entries", "1,2\n3,4,5\n");
        assertRefused("m:3:1: the matrix is 3 x 2, expected a square", "1,2\n3,4\n5,6\n");
        assertRefused("m:1:1: the matrix is 1 x 2", "1,2\n");
        assertRefused("m:2:3: found an empty cell", "1,2,3\n4,,6\n7,8,9\n");
        assertRefused("m:1:1: found an empty cell", ",2\n3,4\n");
        assertRefused("m:1:1: found 'x'", "x,2\n3,4\n");
        assertRefused("m:1:1: found 'nan'", "nan,nan\n3,4\n");
        assertRefused("m:1:1: found '#N/A'", "#N/A,2\n3,4\n");
        assertRefused("m:2:3: found '1e999'", "1,2\n3,1e999\n");
        assertRefused("m:2:3: found '4f'", "1,2\n3,4f\n");
        assertRefused("m:2:1: found '3.5', expected a decimal comma", "1,5;2\n3.5;4\n");
        assertRefused("m:1:2: '1,500' is ambiguous", "\"1,500\",2\n3,4\n");
        assertRefused("m:1:1: found '4.000,5', expected a finite number without thousands", "4.000,5;2\n3;4\n");
        assertRefused("m:2:3: a quote is open", "1,2\n3,\"4\n");
        assertRefused("m:1:1: the file has no row of numbers", "");
        assertArrayEquals(SAMPLE, read("1.500;-2\n3;4000\n"));
        assertEquals(1, warnings.size());
    }
}
