/** What every part of branch and cut shares: the form of the model, the tolerances, the switches and small tools. */
@NullMarked
package dev.pivotry.mip.base;

import org.jspecify.annotations.NullMarked;
