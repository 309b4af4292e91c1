/** Tables and plots of a suite's results. */
@NullMarked
package dev.pivotry.bench.report;

import org.jspecify.annotations.NullMarked;
