package dev.pivotry.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a number of bytes, such as 65536, 64M, 1.5G or 2GiB. Each unit is 1,024 of the one before. */
final class ByteSize implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
        Matcher size = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([KMGT])I?)?B?")
                .matcher(text.strip().toUpperCase(Locale.ROOT));
        long bytes = 0;
        if (size.matches()) {
            int power = size.group(2) == null ? 0 : 1 + "KMGT".indexOf(size.group(2));
            bytes = (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
        }
        if (bytes < 1) throw new TypeConversionException("'" + text + "' is no size, expected one such as 64M or 2G");
        return bytes;
    }
}
