package dev.pivotry.cli;

import dev.pivotry.model.Solution;
import java.util.List;

/** What came of reading and solving one file. */
sealed interface Outcome {
    String file();

    int exitCode();

    /** A solve ran. */
    sealed interface Finished extends Outcome {
        Summary summary();

        double readSeconds();

        List<Addendum> addenda();

        @Override
        default int exitCode() {
            return addenda().stream()
                    .mapToInt(Addendum::exitCode)
                    .reduce(Exit.of(summary().status()), Math::max);
        }
    }

    /** A model was solved; {@code relaxed} says that it was a relaxation, which differs from the file's model. */
    record Solved(String file, Solution solution, double readSeconds, boolean relaxed, List<Addendum> addenda)
            implements Finished {
        @Override
        public Summary summary() {
            return Summary.of(solution);
        }
    }

    /** Another {@link Kind} of problem was solved. */
    record Answered(String file, Result result, double readSeconds) implements Finished {
        @Override
        public Summary summary() {
            return result.summary();
        }

        @Override
        public List<Addendum> addenda() {
            return result.addenda();
        }
    }

    /** There is no solution object. */
    record Failed(String file, Failure failure) implements Outcome {
        @Override
        public int exitCode() {
            return failure.exitCode();
        }
    }
}
