package dev.pivotry.tsp.local;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the cycle of blocks to a plain list. */
class CycleTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 50, 400})
    void reversalsLeaveTheNeighboursOfAPlainList(int size) {
        SplittableRandom random = new SplittableRandom(size);
        List<Integer> plain = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Cycle cycle = new Cycle(IntStream.range(0, size).toArray());
        for (int turn = 0; turn < 300; turn++) {
            if (cycle.next(plain.get(0)) != plain.get(1)) Collections.reverse(plain);
            for (int k = 0; k < size; k++) {
                assertEquals(plain.get((k + 1) % size), cycle.next(plain.get(k)));
                assertEquals(plain.get(k), cycle.previous(plain.get((k + 1) % size)));
                assertEquals(k, cycle.distance(plain.get(0), plain.get(k)));
            }
            Collections.rotate(plain, random.nextInt(size));
            int last = random.nextInt(size);
            cycle.reverse(plain.get(0), plain.get(last));
            Collections.reverse(plain.subList(0, last + 1));
        }
    }
}
