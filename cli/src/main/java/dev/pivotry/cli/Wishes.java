package dev.pivotry.cli;

import dev.pivotry.model.Method;
import dev.pivotry.model.PivotryException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What the flags of a solve ask for beyond its options.
 *
 * @param kind the value of {@code --as}
 * @param method the label of {@code --method}; the options hold it too if it is a {@link Method}
 * @param flags the last value of each flag that was given, by its long name; empty for a switch
 */
record Wishes(@Nullable Kind kind, String method, Map<String, String> flags) {
    /** The flags that every kind of problem takes. */
    static final List<String> COMMON = List.of(
            "--as",
            "--method",
            "--backend",
            "--device",
            "--device-memory",
            "--threads",
            "--time-limit",
            "--iteration-limit",
            "--gap",
            "--json",
            "--quiet",
            "--report",
            "--output");

    /** The flags of models that a kind may take too. Any other flag of a kind means nothing to a model. */
    private static final List<String> ALSO_FOR_MODELS =
            List.of("--exact", "--explain", "--no-presolve", "--node-limit", "--relax", "--start");

    boolean has(String flag) {
        return flags.containsKey(flag);
    }

    Optional<String> value(String flag) {
        return Optional.ofNullable(flags.get(flag));
    }

    /** Returns a flag's value, which must be a finite number from 0. */
    OptionalDouble amount(String flag) {
        String text = flags.get(flag);
        if (text == null) return OptionalDouble.empty();
        double value =
                text.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (Double.isFinite(value)) return OptionalDouble.of(value);
        throw new PivotryException(flag + " is '" + text + "', expected a finite number from 0");
    }

    /** Returns a flag's value, which must be a whole number from 0. */
    OptionalInt count(String flag) {
        String text = flags.get(flag);
        if (text == null) return OptionalInt.empty();
        if (text.matches("\\d{1,9}")) return OptionalInt.of(Integer.parseInt(text));
        throw new PivotryException(flag + " is '" + text + "', expected a whole number of up to 9 digits");
    }

    /** Throws if a flag or the method cannot serve a kind. */
    void requireServing(Kind served) {
        for (String flag : flags.keySet()) {
            if (COMMON.contains(flag) || served.flags().contains(flag)) continue;
            throw new PivotryException(flag + " does not apply to " + served.noun() + "; leave it out");
        }
        if (method.equals(Method.AUTO.label()) || served.methods().contains(method)) return;
        throw new PivotryException("method " + method + " cannot solve " + served.noun() + "; use "
                + String.join(", ", served.methods()) + " or auto");
    }

    /** Throws if a flag or the method is only for other kinds of problem than models. */
    void requireServingModels() {
        for (String flag : flags.keySet()) {
            if (COMMON.contains(flag) || ALSO_FOR_MODELS.contains(flag) || !Kinds.anyTakes(flag)) continue;
            throw new PivotryException(flag + " does not apply to an MPS or LP model; leave it out");
        }
        if (modelMethod(method) != null) return;
        List<String> able = Arrays.stream(Method.values()).map(Method::label).toList();
        throw new PivotryException(
                "method " + method + " cannot solve an MPS or LP model; use one of " + String.join(", ", able));
    }

    /** Returns what the options hold for a label: auto, if only another kind of problem has that method. */
    static Method methodOfOptions(String label) {
        return Objects.requireNonNullElse(modelMethod(label), Method.AUTO);
    }

    /** Returns the method for models that has a label, if there is one. */
    static @Nullable Method modelMethod(String label) {
        for (Method method : Method.values()) {
            if (method.label().equals(label)) return method;
        }
        return null;
    }
}
