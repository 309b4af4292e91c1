package dev.pivotry.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.InputException;
import dev.pivotry.model.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFilesTest {
    private static final String LP = "Maximize\n 2 café - y + [ y^2 ] / 2\nSubject To\n r: -1 <= café + y <= 4.5\n"
            + "Bounds\n y <= 3\nGenerals\n y\nEnd";
    private static final String MPS = """
            NAME
            ROWS
             N  obj
             L  r
            COLUMNS
                café      obj       2              r         1
                y         r         -1.5
            RHS
                rhs       r         4
            RANGES
                rng       r         2
            BOUNDS
             UP bnd       y         3
            QUADOBJ
                y         y         1
            ENDATA""";

    private final Texts texts = new Texts();

    @ParameterizedTest
    @ValueSource(strings = {LP, MPS})
    void everyEncodingAndLineEndGivesTheCleanModel(String text) {
        Problem clean = texts.read(text);
        assertEquals("café", clean.columnName(0));
        for (String end : List.of("\n", "\r\n", "\r", " \t\n\n")) {
            String lines = text.replace("\n", end);
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
                Texts.assertSame(clean, texts.read(lines.getBytes(Charset.forName(charset))));
            }
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                Texts.assertSame(clean, texts.read(("\ufeff" + lines).getBytes(Charset.forName(charset))));
            }
        }
        Texts.assertSame(clean, texts.read(text.replace(' ', '\u00a0').replace('-', '\u2212') + "\r\n\u001a"));
        Texts.assertSame(clean, texts.read(text.replaceAll(" +", "\t")));
    }

    @ParameterizedTest
    @ValueSource(strings = {LP, MPS})
    void aFileCutAnywhereIsRefused(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        Texts.assertSame(texts.read(text), texts.read(packed.toByteArray()));
        for (byte[] whole : List.of(text.getBytes(UTF_8), packed.toByteArray())) {
            for (int length = 0; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertTrue(assertThrows(InputException.class, () -> texts.read(cut))
                                .line()
                        > 0);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {LP, MPS})
    void damageGivesAModelOrOneCleanLine(String text) {
        SplittableRandom random = new SplittableRandom(1);
        byte[] common = " \n\t+-*[]^/:<>=.e1\\$'".getBytes(UTF_8);
        int refused = 0;
        for (int trial = 0; trial < 4000; trial++) {
            byte[] bytes = text.getBytes(UTF_8);
            for (int k = random.nextInt(3); k >= 0; k--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextInt(4) == 0 ? (byte) random.nextInt() : common[random.nextInt(common.length)];
            }
            try {
                texts.read(bytes);
            } catch (InputException e) {
                assertTrue(e.getMessage().matches("m:\\d+:\\d+: [^\\n\\r]+"), e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 1000);
    }

    @Test
    void whatIsNoModelIsRefused() {
        texts.assertRefused("", "1:1", "empty");
        texts.assertRefused("\n <html>", "2:2", "expected a model");
        texts.assertRefused("\u007fELF\0\0\0", "1:5", "binary");
        texts.assertRefused("PK\3\4", "1:1", "zip");
    }

    @Test
    void placesCountCharactersAndLinesPastTheBuffer() {
        String filler = "\\ comment\r\n".repeat(20_000) + "\\" + "long".repeat(50_000) + "\r\n";
        texts.assertRefused(filler + "min\r\n éé + x y\r\nend", "20003:9", "found 'y'");
    }
}
