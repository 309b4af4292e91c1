package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.cli.report.Page;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** A part of the report that a flag asked for. */
interface Addendum {
    /** Returns values by their names, in their order. */
    static Map<String, Double> named(IntFunction<String> names, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int k = 0; k < values.length; k++) named.put(names.apply(k), values[k]);
        return named;
    }

    /** Writes its keys into the solve's open object. */
    void json(JsonGenerator json) throws IOException;

    /** Writes its section, which follows the ordinary report and a blank line. */
    void text(Writer out) throws IOException;

    /** Adds its plots to a report, as the body of a result. */
    default void draw(Page page) {}

    /** Returns whether, as the body of a result, it writes the key {@code duals}, which is otherwise null. */
    default boolean writesDuals() {
        return false;
    }

    /** Returns the same of the key {@code reduced_costs}. */
    default boolean writesReducedCosts() {
        return false;
    }

    /** Returns the least exit code that the command may end with. */
    default int exitCode() {
        return Exit.ANSWER;
    }
}
