package dev.pivotry;

import java.util.Locale;
import java.util.Optional;

/** A format in which a model can be written. Later releases may add constants. */
public enum ModelFormat {
    /** Free MPS: names of any length, and numbers in full. */
    MPS,
    /** Fixed MPS: names of up to 8 bytes, which may hold blanks, and numbers of up to 12 characters. */
    FIXED_MPS,
    /** The CPLEX LP format. */
    LP;

    /** Returns the name used on the command line, such as {@code fixed-mps}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the format that a file's name stands for: .mps, .qps or .lp, also before .gz, .bz2 or .xz. */
    public static Optional<ModelFormat> ofFileName(String name) {
        String bare = name.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|xz)$", "");
        if (bare.endsWith(".mps") || bare.endsWith(".qps")) return Optional.of(MPS);
        return bare.endsWith(".lp") ? Optional.of(LP) : Optional.empty();
    }
}
