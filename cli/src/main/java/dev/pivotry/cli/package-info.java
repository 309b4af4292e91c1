/** The pivotry command: one class for each subcommand, and the flags, files and reports that they share. */
@NullMarked
package dev.pivotry.cli;

import org.jspecify.annotations.NullMarked;
