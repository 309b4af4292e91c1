/** The TSPLIB format of travelling salesman problems. */
@NullMarked
package dev.pivotry.io.tsplib;

import org.jspecify.annotations.NullMarked;
