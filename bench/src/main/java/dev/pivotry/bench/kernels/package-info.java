/** Benchmarks of the dense kernels: with JMH on each backend, and beside OpenBLAS and EJML. */
@NullMarked
package dev.pivotry.bench.kernels;

import org.jspecify.annotations.NullMarked;
