/** What every text format shares: decoding, lines, numbers, places for messages, and safe output. */
@NullMarked
package dev.pivotry.io.text;

import org.jspecify.annotations.NullMarked;
