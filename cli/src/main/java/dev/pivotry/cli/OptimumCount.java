package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.dp.Policy;
import java.io.IOException;

/** How many optimal plans a recursion has, up to the largest count that every reader of JSON holds exactly. */
record OptimumCount(long count) {
    private static final long CEILING = 1_000_000_000_000_000L;

    static OptimumCount of(Policy<?, ?> policy) {
        return new OptimumCount(policy.count(CEILING));
    }

    void json(JsonGenerator json) throws IOException {
        json.writeNumberField("optimum_count", count);
    }

    /** Returns words such as "2 optimal routes". */
    String of(String noun) {
        return (count == CEILING ? "at least " : "") + count + " optimal " + noun + (count == 1 ? "" : "s");
    }
}
