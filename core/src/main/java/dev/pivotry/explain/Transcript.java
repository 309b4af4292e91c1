package dev.pivotry.explain;

import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Collects the steps of an explanation, and ends it before it is longer than anyone would read. */
final class Transcript {
    private static final int MOST_MOVES = 200;
    private static final int MOST_DIGITS = 100;
    private static final BigInteger TOO_MANY_DIGITS = BigInteger.TEN.pow(MOST_DIGITS);

    /** Unwinds an explanation that has outgrown its reader. */
    static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooLong(String message) {
            super(message, null, false, false);
        }
    }

    private final Run run;
    private final List<Step> steps = new ArrayList<>();
    private @Nullable Status status;

    Transcript(Run run) {
        this.run = run;
    }

    Run run() {
        return run;
    }

    void add(Step step) {
        steps.add(step);
    }

    void heading(String title) {
        add(new Step.Heading(title));
    }

    void note(String... paragraphs) {
        add(new Step.Note(Prose.lines(paragraphs)));
    }

    void conclude(Status proved, Step proof) {
        status = proved;
        add(proof);
    }

    void stop(Status limit, String cause) {
        if (status == null) status = limit;
        note("The explanation stops here: " + cause + ".");
    }

    /** Counts a pivot or a flip that is about to be made. */
    void move() {
        if (run.iterations() >= MOST_MOVES) throw new TooLong("it shows at most " + MOST_MOVES + " moves");
        run.iterate();
    }

    void requireReadable(BigFraction[] numbers) {
        run.checkpoint();
        for (BigFraction number : numbers) {
            if (number.getNumerator().abs().max(number.getDenominator().abs()).compareTo(TOO_MANY_DIGITS) >= 0) {
                throw new TooLong("a fraction has more than " + MOST_DIGITS + " digits");
            }
        }
    }

    Status status() {
        return Objects.requireNonNull(status);
    }

    List<Step> steps() {
        return List.copyOf(steps);
    }
}
