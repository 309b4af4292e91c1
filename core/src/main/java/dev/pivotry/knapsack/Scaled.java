package dev.pivotry.knapsack;

import dev.pivotry.model.PivotryException;
import dev.pivotry.run.Run;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A knapsack in whole numbers, got by moving the decimal points. Where the digits do not fit {@link Whole#LARGEST},
 * weights are rounded down and values up, so a bound stays true. An item that is of no use has no copies, and the
 * copies of any other fit into the capacity.
 */
final class Scaled {
    /** Above this a count would not survive as a double, in which reports give it. */
    private static final long MOST_COPIES = 1L << 53;

    final long capacity;
    final long[] weights;
    final long[] values;
    final long[] copies;

    /** What 1 of a scaled value is worth. */
    private final BigDecimal unit;

    Scaled(Goods goods, Run run) {
        int count = goods.weights.length;
        copies = new long[count];
        double total = 0;
        for (int item = 0; item < count; item++) {
            Whole.poll(item, run);
            if (goods.values[item] <= 0) continue;
            copies[item] = Decimals.fitting(goods.capacity, goods.weights[item], goods.copies[item]);
            total += copies[item] * goods.weights[item];
            if (copies[item] <= MOST_COPIES) continue;
            throw new PivotryException(
                    "more than 2^53 copies of item " + (item + 1) + " fit, expected a larger unit or fewer copies");
        }
        // Twice the total is surely enough for everything, however the sum was rounded.
        double room = Math.min(goods.capacity, 2 * total);
        int places = places(goods.weights, room, run);
        weights = moved(goods.weights, places, RoundingMode.FLOOR, run);
        capacity = moved(room, places, RoundingMode.FLOOR) / Whole.reduce(weights);
        double most = mostValue(goods);
        if (Double.isInfinite(most)) {
            throw new PivotryException("the sum of the values overflows, expected smaller ones");
        }
        places = places(goods.values, most, run);
        values = moved(goods.values, places, RoundingMode.CEILING, run);
        unit = BigDecimal.valueOf(Whole.reduce(values), places);
    }

    /** Bounds the value of any part of the items that weighs no more than the capacity. */
    private double mostValue(Goods goods) {
        double weightless = 0;
        double all = 0;
        double rate = 0;
        for (int item = 0; item < copies.length; item++) {
            if (copies[item] == 0) continue;
            all += copies[item] * goods.values[item];
            if (weights[item] == 0) weightless += copies[item] * goods.values[item];
            else rate = Math.max(rate, goods.values[item] / weights[item]);
        }
        return Math.min(all, weightless + rate * capacity);
    }

    /** Returns the decimal places that make the numbers whole, or as many as keep their total in range. */
    private int places(double[] numbers, double total, Run run) {
        int places = 0;
        for (int item = 0; item < numbers.length; item++) {
            Whole.poll(item, run);
            if (copies[item] == 0 || Decimals.isWhole(numbers[item])) continue;
            places = Math.max(places, Decimals.of(numbers[item]).scale());
        }
        return total == 0
                ? 0
                : Math.min(places, (int) Math.floor(StrictMath.log10(Whole.LARGEST) - StrictMath.log10(total)));
    }

    private long[] moved(double[] numbers, int places, RoundingMode rounding, Run run) {
        long[] whole = new long[numbers.length];
        for (int item = 0; item < numbers.length; item++) {
            Whole.poll(item, run);
            if (copies[item] > 0) whole[item] = moved(numbers[item], places, rounding);
        }
        return whole;
    }

    private static long moved(double number, int places, RoundingMode rounding) {
        if (places == 0 && Decimals.isWhole(number)) return (long) number;
        return Decimals.of(number)
                .scaleByPowerOfTen(places)
                .setScale(0, rounding)
                .longValueExact();
    }

    /** Returns a scaled value in the user's unit. */
    double worth(long value) {
        return unit.multiply(BigDecimal.valueOf(value)).doubleValue();
    }
}
