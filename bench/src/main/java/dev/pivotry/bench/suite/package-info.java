/** The instances that benchmarks run: seeded generators and the public sets. */
@NullMarked
package dev.pivotry.bench.suite;

import org.jspecify.annotations.NullMarked;
