package dev.pivotry.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.ModelFiles;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Problem;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads models from strings, keeps the warnings, and spells models out for comparison. */
final class Texts implements Listener {
    final List<String> warnings = new ArrayList<>();

    @Override
    public void warning(String message) {
        warnings.add(message);
    }

    Problem read(String text) {
        return read(text.getBytes(UTF_8));
    }

    Problem read(byte[] bytes) {
        return ModelFiles.read(new ByteArrayInputStream(bytes), "m", this);
    }

    void assertRefused(String text, String place, String cause) {
        String message = assertThrows(InputException.class, () -> read(text)).getMessage();
        assertTrue(message.startsWith("m:" + place + ": ") && message.contains(cause), message);
        assertEquals(1, message.lines().count());
    }

    void assertWarned(String... parts) {
        assertEquals(parts.length, warnings.size(), warnings.toString());
        for (int k = 0; k < parts.length; k++) assertTrue(warnings.get(k).contains(parts[k]), warnings.get(k));
    }

    static String column(Problem p, String name) {
        int col = p.columnIndex(name);
        return p.columnLower(col) + " " + p.columnUpper(col) + " " + p.type(col);
    }

    static String row(Problem p, String name) {
        return p.rowLower(p.rowIndex(name)) + " " + p.rowUpper(p.rowIndex(name));
    }

    static void assertSame(Problem expected, Problem actual) {
        assertEquals(describe(expected), describe(actual));
        assertEquals(expected.matrix().toSparse(), actual.matrix().toSparse());
        assertEquals(expected.hessian().map(q -> q.toSparse()), actual.hessian().map(q -> q.toSparse()));
    }

    private static List<String> describe(Problem p) {
        List<String> lines = new ArrayList<>(List.of(p.name(), p.objectiveName(), p.sense() + " " + p.constant()));
        for (int col = 0; col < p.columns(); col++) {
            lines.add(p.columnName(col) + " " + p.cost(col) + " " + column(p, p.columnName(col)));
        }
        for (int row = 0; row < p.rows(); row++) lines.add(p.rowName(row) + " " + row(p, p.rowName(row)));
        return lines;
    }
}
