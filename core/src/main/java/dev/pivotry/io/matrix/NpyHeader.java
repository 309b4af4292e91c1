package dev.pivotry.io.matrix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The start of a NumPy file: a magic string, a version, a length and a Python dictionary.
 *
 * @param kind f, i, u or b, for float, signed, unsigned and boolean
 * @param size the bytes of an entry
 * @param order their order
 * @param byColumns whether each column follows the last, as in Fortran
 * @param shape the size of each dimension
 */
record NpyHeader(char kind, int size, ByteOrder order, boolean byColumns, List<Long> shape) {
    private static final byte[] MAGIC = "\u0093NUMPY".getBytes(ISO_8859_1);
    private static final int LONGEST = 1 << 16;

    /** NumPy starts the entries at a multiple of this. */
    private static final int ALIGNMENT = 64;

    private static final Pattern TYPE = Pattern.compile("([<>|=]?)(f[248]|[iu][1248]|b1)");

    /** Returns whether a stream, which must support marks, is a NumPy file. Throws if only its name says so. */
    static boolean begins(InputStream in, String name) throws IOException {
        in.mark(MAGIC.length);
        byte[] head = in.readNBytes(MAGIC.length);
        in.reset();
        if (Arrays.equals(head, MAGIC)) return true;
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.endsWith(".npz")) throw error(name, "it is an archive of arrays, expected one; use numpy.save");
        if (lower.endsWith(".npy")) throw error(name, "it does not begin as a NumPy file, expected \\x93NUMPY");
        return false;
    }

    static NpyHeader read(InputStream in, String name) throws IOException {
        int version = take(in, MAGIC.length + 2, name).get(MAGIC.length) & 0xff;
        if (version < 1 || version > 3) throw error(name, "the format's version is " + version + ", expected 1 to 3");
        int length =
                version == 1 ? take(in, 2, name).getChar() : take(in, 4, name).getInt();
        if (length < 0 || length > LONGEST) throw error(name, "the header is too long, expected under 64 KiB");
        byte[] bytes = new byte[length];
        take(in, length, name).get(bytes);
        String text = new String(bytes, ISO_8859_1);
        String type = value(text, "descr", "['\"][^'\"]*['\"]|\\[", name).replaceAll("['\"]", "");
        Matcher parts = TYPE.matcher(type);
        if (!parts.matches()) {
            String found = type.equals("[") ? "are records" : "have the type " + TextInput.quote(type);
            throw error(name, "the entries " + found + ", expected real floats of up to 64 bits, or integers");
        }
        ByteOrder order = switch (parts.group(1)) {
            case ">" -> ByteOrder.BIG_ENDIAN;
            case "<" -> ByteOrder.LITTLE_ENDIAN;
            default -> ByteOrder.nativeOrder();
        };
        boolean byColumns = value(text, "fortran_order", "True|False", name).equals("True");
        String sizes = value(text, "shape", "\\((?:\\s*\\d{1,18}+L?\\s*(?:,|(?=\\)))){0,64}\\s*\\)", name);
        List<Long> shape = Pattern.compile("\\d+")
                .matcher(sizes)
                .results()
                .map(size -> Long.parseLong(size.group()))
                .toList();
        return new NpyHeader(parts.group(2).charAt(0), parts.group(2).charAt(1) - '0', order, byColumns, shape);
    }

    private static String value(String text, String key, String form, String name) {
        Matcher entry =
                Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*(" + form + ")").matcher(text);
        if (!entry.find()) throw error(name, "the header is damaged, expected a valid '" + key + "'");
        return entry.group(1);
    }

    private static ByteBuffer take(InputStream in, int count, String name) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) throw error(name, "the file is truncated in its header, expected more");
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static InputException error(String name, String problem) {
        return new InputException(name, 0, 0, problem);
    }

    /** Returns the header of version 1 for little-endian doubles, row by row, with a shape such as "3, 2". */
    static byte[] ofDoubles(String shape) {
        String text = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
        int before = MAGIC.length + 4;
        text += " ".repeat(Math.floorMod(-(before + text.length() + 1), ALIGNMENT)) + "\n";
        return ByteBuffer.allocate(before + text.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .put(new byte[] {1, 0})
                .putShort((short) text.length())
                .put(text.getBytes(ISO_8859_1))
                .array();
    }
}
