/** What a reader hands to a problem beside the API: names, arrays, and the numbers that doubles do not tell. */
@NullMarked
package dev.pivotry.model.written;

import org.jspecify.annotations.NullMarked;
