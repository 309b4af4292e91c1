package dev.pivotry.cli;

import dev.pivotry.Pivotry;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;

/** What came of reading and solving one file. */
sealed interface Outcome {
    String file();

    int exitCode();

    /** The solve ran; {@code relaxed} says that it was of a relaxation, which differs from the file's model. */
    record Solved(String file, Solution solution, double readSeconds, boolean relaxed) implements Outcome {
        @Override
        public int exitCode() {
            return Exit.of(solution.status());
        }

        double solveSeconds() {
            return solution.time().toNanos() / 1e9;
        }
    }

    /** There is no solution object. */
    record Failed(String file, Failure failure) implements Outcome {
        @Override
        public int exitCode() {
            return failure.exitCode();
        }
    }

    /** Reads and solves a file. It throws nothing: a failure is reported on standard error, and returned. */
    static Outcome of(Terminal terminal, String file, Options options, Log log) {
        try {
            return solve(terminal, file, options.withListener(log).withCancel(terminal.stop()::isRequested));
        } catch (RuntimeException | VirtualMachineError | AssertionError e) {
            Failure failure = Failure.of(Inputs.shown(file), e);
            failure.report(terminal.err());
            return new Failed(file, failure);
        }
    }

    private static Solved solve(Terminal terminal, String file, Options options) {
        long start = System.nanoTime();
        Problem problem = Inputs.model(terminal, file);
        double seconds = (System.nanoTime() - start) / 1e9;
        try {
            return new Solved(
                    file, Pivotry.solve(problem, options), seconds, options.relax() && !problem.isContinuous());
        } catch (PivotryException e) {
            throw new PivotryException(Inputs.shown(file) + ": " + e.getMessage(), e);
        }
    }
}
