package dev.pivotry.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** A value of {@code --start} such as {@code a=1,b=0.1}. */
final class Assignments {
    /** A comma within brackets is part of a name such as x[1,2]. */
    private static final Pattern SEPARATOR = Pattern.compile("[,;](?![^\\[=]*])");

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private Assignments() {}

    /**
     * Returns the values by name, in their order.
     *
     * @throws IllegalArgumentException if an item is no name with a finite number, or a name comes twice
     */
    static Map<String, Double> parse(String text) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String item : SEPARATOR.split(text, -1)) {
            if (item.isBlank()) continue;
            int sign = item.lastIndexOf('=');
            String name = item.substring(0, Math.max(0, sign)).strip();
            String number = item.substring(sign + 1).strip();
            if (name.isEmpty() || !NUMBER.matcher(number).matches() || Double.isInfinite(Double.parseDouble(number))) {
                throw new IllegalArgumentException(
                        "--start has '" + item + "', expected NAME=NUMBER with a decimal point, as in a=1,b=0.1");
            }
            if (values.put(name, Double.valueOf(number)) != null) {
                throw new IllegalArgumentException("--start gives " + name + " twice, expected one value");
            }
        }
        return values;
    }
}
