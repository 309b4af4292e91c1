package dev.pivotry.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses a size such as 64M, 1.5GiB or 500000. Each unit is 1024 times the last. */
final class ByteCount implements ITypeConverter<Long> {
    private static final Pattern FORM = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([KMGT])I?)?B?");

    @Override
    public Long convert(String value) {
        Matcher parts = FORM.matcher(value.toUpperCase(Locale.ROOT));
        if (!parts.matches()) throw new TypeConversionException("found '" + value + "', expected a size such as 64M");
        int power = parts.group(2) == null ? 0 : "KMGT".indexOf(parts.group(2)) + 1;
        return (long) Math.scalb(Double.parseDouble(parts.group(1)), 10 * power);
    }
}
