/** A model while a reader collects it: names and entries in primitive arrays that grow. */
@NullMarked
package dev.pivotry.io.draft;

import org.jspecify.annotations.NullMarked;
