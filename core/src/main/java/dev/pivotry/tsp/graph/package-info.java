/** An instance's distances, and the undirected graph on which the methods work. */
@NullMarked
package dev.pivotry.tsp.graph;

import org.jspecify.annotations.NullMarked;
