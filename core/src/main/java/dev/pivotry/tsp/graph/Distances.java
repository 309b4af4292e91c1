package dev.pivotry.tsp.graph;

/** The distances between cities, which count from 0. Immutable. */
public interface Distances {
    /** Returns the number of cities. */
    int cities();

    /** Returns the distance from a city to another; infinite if there is no road. */
    double between(int from, int to);

    /** Returns whether every distance is the same both ways. */
    boolean isSymmetric();

    /** Returns whether every finite distance is a whole number. */
    boolean isWhole();

    /** Returns a number that no distance is below. */
    double least();
}
