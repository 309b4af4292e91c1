package dev.pivotry.bench.kernels;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Layout;
import dev.pivotry.kernel.Norms;
import dev.pivotry.kernel.Scans;
import dev.pivotry.kernel.Triangle;
import dev.pivotry.linalg.dense.Cholesky;
import dev.pivotry.linalg.dense.Lu;
import dev.pivotry.linalg.dense.Triangular;
import dev.pivotry.model.Backend;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each kernel on each backend, on an n x n matrix. A kernel that destroys its input works on a copy, and {@link #copy}
 * shows what that costs. Each ends by reading an entry, which waits for a device.
 */
@State(Scope.Thread)
@Fork(3)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls open() first.
public class KernelBenchmarks {
    private static final int RANK = 32;

    @Param({"scalar", "simd", "opencl"})
    public String backend;

    @Param("1024")
    public int n;

    @Param("1")
    public int threads;

    private Kernels kernels;
    private Block general;
    private Block definite;
    private Block work;
    private Scans.Ratios ratios;
    private double[] x;
    private double[] y;
    private int[] found;
    private final double[] entry = new double[1];

    @Setup
    public void open() {
        kernels = OwnDense.open(Backend.valueOf(backend.toUpperCase(Locale.ROOT)), threads, n);
        general = OwnDense.upload(kernels, n, n, Operation.LU.input(n));
        definite = OwnDense.upload(kernels, n, n, Operation.CHOLESKY.input(n));
        work = OwnDense.upload(kernels, n, n, Operation.LU.input(n));
        SplittableRandom random = new SplittableRandom(1);
        x = random.doubles(n, -1, 1).toArray();
        y = random.doubles(n, 1, 2).toArray();
        found = new int[n];
        ratios = new Scans.Ratios(random.doubles(n).toArray(), new double[n], y.clone(), x);
    }

    @TearDown
    public void close() {
        kernels.close();
    }

    private double finish() {
        kernels.read(work, 0, 0, 1, 1, entry, 0, 1);
        return entry[0];
    }

    @Benchmark
    public double pivotWithRowNorms() {
        kernels.pivot(n, n, work, x, x, Norms.ROWS, y);
        return finish();
    }

    @Benchmark
    public double pivotWithColumnNorms() {
        kernels.pivot(n, n, work, x, x, Norms.COLUMNS, y);
        return finish();
    }

    @Benchmark
    public double rank32Update() {
        kernels.update(n, n, Math.min(n, RANK), work, general, general, Norms.ROWS, y);
        return finish();
    }

    @Benchmark
    public double gemm() {
        kernels.multiplyAdd(n, n, n, 1, general, Layout.PLAIN, general, Layout.PLAIN, work);
        return finish();
    }

    @Benchmark
    public double symmetricUpdate() {
        kernels.symmetricUpdate(n, n, 1, general, general, work);
        return finish();
    }

    @Benchmark
    public double copy() {
        kernels.copy(n, n, general, work);
        return finish();
    }

    @Benchmark
    public double triangularSolve() {
        kernels.copy(n, n, general, work);
        Triangular.solve(kernels, n, n, Triangle.UPPER, definite, work);
        return finish();
    }

    @Benchmark
    public double lu() {
        kernels.copy(n, n, general, work);
        return new Lu(kernels, n, n, work).pivot(0) + finish();
    }

    @Benchmark
    public double cholesky() {
        kernels.copy(n, n, definite, work);
        return Cholesky.factor(kernels, n, work) + finish();
    }

    @Benchmark
    public double times() {
        kernels.times(n, n, general, x, y);
        return y[0];
    }

    @Benchmark
    public double transposeTimes() {
        kernels.transposeTimes(n, n, general, x, y);
        return y[0];
    }

    @Benchmark
    public int price() {
        return kernels.scans().price(n, x, ratios.lower(), ratios.upper(), y, 1e-8);
    }

    @Benchmark
    public int ratioTest() {
        double step = kernels.scans().longestStep(n, ratios, 1, 1e-9, 1e-8);
        return kernels.scans().blocking(n, ratios, 1, 1e-9, step, found);
    }
}
