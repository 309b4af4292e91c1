/**
 * The travelling salesman: distances, the graph that both kinds of instance become, and the course of a solve. {@code
 * local} improves tours, and {@code cuts} finds the inequalities that a point violates.
 */
@NullMarked
package dev.pivotry.tsp;

import org.jspecify.annotations.NullMarked;
