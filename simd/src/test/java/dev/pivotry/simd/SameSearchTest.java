package dev.pivotry.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.testing.HardMips;
import dev.pivotry.testing.Incumbents;
import dev.pivotry.testing.MipAssertions;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A search finds the same solutions at the same nodes in each run, whatever the backend, threads and time allowed. */
class SameSearchTest {
    static void assertSameEverywhere(Problem problem) {
        Options options = MipAssertions.NO_GAP.withNodeLimit(300);
        Options scalar = options.withBackend(Backend.SCALAR).withThreads(1);
        List<Object> first = Incumbents.trace(problem, scalar);
        Options simd = options.withBackend(Backend.SIMD).withThreads(2);
        for (Options other : List.of(scalar, simd, options.withTimeLimit(Duration.ofHours(1)))) {
            assertEquals(
                    first, Incumbents.trace(problem, other), other.backend().label());
        }
    }

    @Test
    void aSearchThatEndsIsTheSame() {
        assertSameEverywhere(HardMips.knapsack(3).problem());
    }
}
