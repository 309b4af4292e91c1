package dev.pivotry.lp.simplex;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PricingTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 1000})
    void theShortListAlwaysHoldsTheLargestMerit(int distinctValues) {
        int size = 1500;
        SplittableRandom random = new SplittableRandom(distinctValues);
        double[] values = new double[size];
        Pricing pricing = new Pricing(values, new double[size], new double[size]);
        pricing.restart(0.5);
        Arrays.fill(pricing.weights, 1);
        double[] merits = new double[size];
        for (int step = 0; step < 4000; step++) {
            int changes = step % 2000 == 0 ? size : random.nextInt(2);
            int[] items = random.ints(changes, 0, size).toArray();
            for (int item : items) {
                values[item] = random.nextInt(-distinctValues, distinctValues + 1);
                pricing.weights[item] = 1 << random.nextInt(2);
                merits[item] = values[item] * values[item] / pricing.weights[item];
            }
            pricing.changed(items, changes);
            int best = pricing.best();
            assertEquals(Arrays.stream(merits).max().orElseThrow(), best == Vertex.NONE ? 0 : merits[best]);
            if (best == Vertex.NONE) continue;
            values[best] = 0;
            merits[best] = 0;
        }
    }
}
