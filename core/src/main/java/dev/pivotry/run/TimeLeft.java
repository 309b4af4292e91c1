package dev.pivotry.run;

import dev.pivotry.model.Options;
import java.time.Duration;

/** Shares one time limit among solves that follow each other. */
public final class TimeLeft {
    private TimeLeft() {}

    /** Returns options whose time limit, if they have one, is shorter by what has been spent. */
    public static Options after(Options options, Duration spent) {
        return options.timeLimit()
                .map(limit -> options.withTimeLimit(limit.compareTo(spent) > 0 ? limit.minus(spent) : Duration.ZERO))
                .orElse(options);
    }
}
