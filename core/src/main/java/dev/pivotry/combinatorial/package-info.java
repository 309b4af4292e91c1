/** The travelling salesman's problem and set covering, solved by branch and cut. */
@NullMarked
package dev.pivotry.combinatorial;

import org.jspecify.annotations.NullMarked;
