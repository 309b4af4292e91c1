/** Runs each solver on each instance in a process of its own, and keeps the results. */
@NullMarked
package dev.pivotry.bench.runner;

import org.jspecify.annotations.NullMarked;
