package dev.pivotry.combinatorial;

import dev.pivotry.model.Status;
import dev.pivotry.tsp.graph.Instance;
import java.util.Arrays;

/** The answer to a {@link TravellingSalesman}. */
public final class Tour extends SearchResult {
    private final int[] cities;

    Tour(Facts facts, int[] cities) {
        super(facts);
        this.cities = cities;
    }

    /** Checks a tour on the instance's own distances, with nothing of the methods. */
    static Tour checked(Instance instance, int[] cities, Status claim, Attempt attempt) {
        int count = instance.cities();
        int[] next = new int[count];
        Arrays.fill(next, -1);
        double length = 0;
        for (int k = 0; k < cities.length; k++) {
            int to = cities[(k + 1) % cities.length];
            next[cities[k]] = to;
            if (count > 1) length += instance.distances().between(cities[k], to);
        }
        String fault = Double.isFinite(length) ? "" : "the tour takes a road that does not exist";
        if (cities.length != count || Arrays.stream(next).anyMatch(city -> city < 0)) {
            fault = "the tour does not visit each city once";
        }
        int[] ends = instance.fixed();
        for (int k = 0; k < ends.length; k += 2) {
            boolean back = !instance.directed() && next[ends[k + 1]] == ends[k];
            if (next[ends[k]] != ends[k + 1] && !back) fault = "the tour lacks a fixed edge";
        }
        return new Tour(
                attempt.with(
                        claim, length, fault, "the tour visits each city once, and its legs add up to the objective"),
                cities);
    }

    /**
     * Returns the cities in the order of travel, from city 0, to which the tour returns after the last.
     *
     * @throws IllegalStateException if there is no solution
     */
    public int[] cities() {
        return copyOf(cities);
    }
}
