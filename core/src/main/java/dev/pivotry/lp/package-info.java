/** What the methods for linear programs share. Each method has a package of its own below this one. */
@NullMarked
package dev.pivotry.lp;

import org.jspecify.annotations.NullMarked;
