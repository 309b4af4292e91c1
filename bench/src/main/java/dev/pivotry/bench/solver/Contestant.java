package dev.pivotry.bench.solver;

import dev.pivotry.model.Problem;
import java.util.List;
import java.util.function.Supplier;

/** A solver under test. */
public interface Contestant {
    /** The peers for linear programs. */
    List<String> PEERS = List.of("highs-ipm", "clp", "highs", "glop", "ojalgo", "hipparchus");

    /** Builds the solver's own model, which is not timed, and returns the solve, which is. */
    Supplier<Outcome> load(Problem problem);

    /** Returns whether the solver runs on the JVM, and so is timed warm. */
    default boolean needsWarming() {
        return true;
    }

    /** Returns a peer, or Pivotry for a name of the form {@code METHOD/BACKEND}. */
    static Contestant named(String name, int threads) {
        return switch (name) {
            case "highs" -> new OrTools("HIGHS_LP", "output_flag=false\nthreads=" + threads);
            case "highs-ipm" -> new OrTools("HIGHS_LP", "output_flag=false\nsolver=ipm\nthreads=" + threads);
            case "clp" -> new OrTools("CLP", "");
            case "glop" -> new OrTools("GLOP", "");
            case "ojalgo" -> new OjAlgo();
            case "hipparchus" -> new Hipparchus();
            default -> new Own(name, threads);
        };
    }
}
