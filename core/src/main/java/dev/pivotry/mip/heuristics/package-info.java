/** Ways to find good solutions early. Each leaves the domain as it found it, and none bears on what is proved. */
@NullMarked
package dev.pivotry.mip.heuristics;

import org.jspecify.annotations.NullMarked;
