package dev.pivotry.lp.multiplex;

import static dev.pivotry.lp.multiplex.Region.NONE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Finds where a move breaks out of the region (2.4), and ranks the candidates for the zero set. Among variables that
 * block within the tolerance of one another, the one met most squarely leads (Harris, 1973).
 */
final class Breakout {
    /** A variable whose vector has a smaller cosine with the direction does not block. */
    private static final double PARALLEL = 1e-11;

    /** A variable that has used up its allowance may still go this share of it further. */
    private static final double GRACE = 1e-3;

    private final Point point;
    private final Region region;

    /** The variables that head for a bound, in rising order. */
    private final int[] heading;

    /** For each of those, the step (2.5) that takes it there. */
    private final double[] steps;

    private int count;
    private int leader = NONE;
    private double longest;

    Breakout(Point point) {
        this.point = point;
        region = point.region;
        heading = new int[region.variables()];
        steps = new double[heading.length];
    }

    /** Returns the side of the bound that a variable with this rate heads for. */
    static int side(double rate) {
        return rate < 0 ? 1 : -1;
    }

    /** Returns the leading candidate of a direction, or {@link Region#NONE} if nothing blocks it. */
    int find(double[] direction) {
        double negligible = PARALLEL * region.vectors().length(direction);
        longest = Double.POSITIVE_INFINITY;
        count = 0;
        for (int j = 0; j < heading.length; j++) {
            double speed = Math.abs(direction[j]);
            if (speed <= negligible * region.length(j) || point.zeros.side(j) != 0) continue;
            double slack = point.slack(j, side(direction[j]));
            if (slack == Double.POSITIVE_INFINITY) continue;
            heading[count++] = j;
            steps[j] = slack > 0 ? slack / speed : 0;
            if (steps[j] > longest) continue;
            double allowance = region.allowance(j);
            longest = Math.min(longest, Math.max(slack + allowance / 2, GRACE * allowance) / speed);
        }
        leader = NONE;
        double squarest = 0;
        for (int k = 0; k < count; k++) {
            int j = heading[k];
            if (steps[j] <= longest && Math.abs(direction[j]) > squarest * region.length(j)) {
                leader = j;
                squarest = Math.abs(direction[j]) / region.length(j);
            }
        }
        return leader;
    }

    /** Returns the step to the breaking-out point. */
    double step() {
        return leader == NONE ? Double.POSITIVE_INFINITY : steps[leader];
    }

    /** Returns the number of variables that block at the breaking-out point. */
    int tied() {
        return (int) Arrays.stream(heading, 0, count)
                .filter(j -> steps[j] <= longest)
                .count();
    }

    /** Returns up to this many candidates in priority order, the leader first. */
    int[] candidates(int wanted) {
        Comparator<Integer> priority = Comparator.<Integer>comparingDouble(
                        j -> j == leader ? -1 : Math.max(longest, steps[j]))
                .thenComparingInt(j -> j);
        PriorityQueue<Integer> best = new PriorityQueue<>(priority.reversed());
        double cut = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            if (steps[heading[k]] > cut) continue;
            best.add(heading[k]);
            if (best.size() > wanted) cut = Math.max(longest, steps[best.remove()]);
        }
        return best.stream().sorted(priority).mapToInt(j -> j).toArray();
    }
}
