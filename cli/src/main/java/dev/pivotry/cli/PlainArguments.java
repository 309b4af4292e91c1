package dev.pivotry.cli;

import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the commonest forms of {@code pivotry solve}. The full parser takes longer to start than a small model takes
 * to solve, since the JVM cannot archive its classes. It gets whatever is not plainly right here, and so words every
 * error.
 */
final class PlainArguments {
    /** A whole number of up to this many digits fits an int. */
    private static final int MOST_DIGITS = 9;

    private Options options = new RunFlags().applyTo(Options.defaults());
    private final Map<String, String> flags = new LinkedHashMap<>();
    private @Nullable Kind kind;
    private boolean json;
    private boolean quiet;
    private @Nullable String file;
    private @Nullable String stored;
    private @Nullable String startBasis;
    private @Nullable String endBasis;

    private PlainArguments() {}

    /** Returns the request, or null if the arguments need the full parser. */
    static @Nullable SolveRequest parse(String... args) {
        return args.length > 1 && args[0].equals("solve") ? new PlainArguments().read(args) : null;
    }

    private @Nullable SolveRequest read(String[] args) {
        for (int k = 1; k < args.length; k++) {
            if (isValue(args[k]) && file == null) {
                file = args[k];
            } else if (takesSwitch(args[k])) {
                flags.put(args[k].equals("-q") ? "--quiet" : args[k], "");
            } else {
                if (k + 1 == args.length || !isValue(args[k + 1]) || !takes(args[k], args[k + 1])) return null;
                flags.put(args[k].equals("-o") ? "--output" : args[k], args[k + 1]);
                k++;
            }
        }
        if (file == null) return null;
        Wishes wishes = new Wishes(kind, options.method().label(), flags);
        return new SolveRequest(file, options, wishes, List.of(), json, quiet, stored, null, startBasis, endBasis);
    }

    private static boolean isValue(String word) {
        return word.equals(Inputs.STANDARD) || !word.startsWith("-");
    }

    private boolean takesSwitch(String flag) {
        switch (flag) {
            case "--json" -> json = true;
            case "-q", "--quiet" -> quiet = true;
            case "--relax" -> options = options.withRelax(true);
            case "--no-presolve" -> options = options.withPresolve(false);
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean takes(String flag, String value) {
        switch (flag) {
            case "-o", "--output" -> stored = value;
            case "--as" -> {
                kind = Kinds.labelled(value);
                return kind != null;
            }
            case "--capacity", "--copies" -> {}
            case "--read-basis" -> startBasis = value;
            case "--write-basis" -> endBasis = value;
            default -> {
                Options changed = changed(flag, value);
                if (changed == null) return false;
                options = changed;
            }
        }
        return true;
    }

    private @Nullable Options changed(String flag, String value) {
        for (Method method : Method.values()) {
            if (flag.equals("--method") && value.equals(method.label())) return options.withMethod(method);
        }
        if (!isCount(value)) return null;
        int count = Integer.parseInt(value);
        if (flag.equals("--threads") && count > 0) return options.withThreads(count);
        return flag.equals("--time-limit") ? options.withTimeLimit(Duration.ofSeconds(count)) : null;
    }

    private static boolean isCount(String word) {
        for (int at = 0; at < word.length(); at++) {
            if (word.charAt(at) < '0' || word.charAt(at) > '9') return false;
        }
        return !word.isEmpty() && word.length() <= MOST_DIGITS;
    }
}
