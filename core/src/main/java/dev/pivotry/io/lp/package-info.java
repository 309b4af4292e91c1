/** The CPLEX LP format. */
@NullMarked
package dev.pivotry.io.lp;

import org.jspecify.annotations.NullMarked;
