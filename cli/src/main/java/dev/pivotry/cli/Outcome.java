package dev.pivotry.cli;

import dev.pivotry.Pivotry;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.run.TimeLeft;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What came of reading and solving one file. */
sealed interface Outcome {
    String file();

    int exitCode();

    /** The solve ran; {@code relaxed} says that it was of a relaxation, which differs from the file's model. */
    record Solved(String file, Solution solution, double readSeconds, boolean relaxed, List<Addendum> addenda)
            implements Outcome {
        @Override
        public int exitCode() {
            return addenda.stream().mapToInt(Addendum::exitCode).reduce(Exit.of(solution.status()), Math::max);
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
    static Outcome of(Terminal terminal, String file, Options options, List<Extra> extras, Log log) {
        try {
            return solve(terminal, file, options.withListener(log).withCancel(terminal.stop()::isRequested), extras);
        } catch (RuntimeException | VirtualMachineError | AssertionError e) {
            Failure failure = Failure.of(Inputs.shown(file), e);
            failure.report(terminal.err());
            return new Failed(file, failure);
        }
    }

    private static Solved solve(Terminal terminal, String file, Options given, List<Extra> extras) {
        long start = System.nanoTime();
        Problem problem = Inputs.model(terminal, file);
        double seconds = (System.nanoTime() - start) / 1e9;
        try {
            Options options = given;
            for (Extra extra : extras) options = extra.before(problem, options);
            Solution solution = Pivotry.solve(problem, options);
            long solved = System.nanoTime();
            List<Addendum> addenda = new ArrayList<>();
            for (Extra extra : extras) {
                Duration spent = solution.time().plusNanos(System.nanoTime() - solved);
                addenda.addAll(extra.after(solution, TimeLeft.after(options, spent)));
            }
            return new Solved(file, solution, seconds, options.relax() && !problem.isContinuous(), addenda);
        } catch (InputException placed) {
            throw placed;
        } catch (PivotryException e) {
            throw new PivotryException(Inputs.shown(file) + ": " + e.getMessage(), e);
        }
    }
}
