package dev.pivotry.bench;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.pivotry.Pivotry;
import dev.pivotry.bench.report.SuiteTable;
import dev.pivotry.bench.runner.Machine;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Model;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Builds and solves many different small models through each solver's Java API, on one thread and with default options.
 * The models are max c'x, Ax <= b, x >= 0, with A and c uniform in (0.1, 1) and b in (1, 10). The first pass of each
 * solver includes the JVM's compiling, and the second is warm.
 */
@Command(name = "small", description = "Builds and solves many small models, beside OR-Tools.")
final class SmallCommand implements Callable<Integer> {
    /** Two objectives agree within this share of their size. */
    private static final double AGREEMENT = 1e-7;

    @Option(names = "--count", description = "The number of models.")
    int count = 100_000;

    @Option(names = "--size", description = "Their rows and columns.")
    int size = 10;

    @Option(names = "--peers", split = ",", description = "OR-Tools' names of its solvers.")
    List<String> peers = List.of("GLOP", "CLP");

    @SuppressWarnings("ArrayRecordComponent")
    private record Data(double[][] a, double[] b, double[] c) {}

    private record Timing(String name, double first, double warm, int wrong) {}

    private double[] reference = {};

    @Override
    public Integer call() {
        List<Timing> own =
                List.of(time("Pivotry, Model", SmallCommand::fluent), time("Pivotry, Problem", SmallCommand::bulk));
        Loader.loadNativeLibraries();
        List<Timing> all = new ArrayList<>();
        for (String peer : peers) all.add(time("OR-Tools, " + peer, data -> orTools(peer, data)));
        double first = all.stream().mapToDouble(Timing::first).min().orElse(Double.NaN);
        double warm = all.stream().mapToDouble(Timing::warm).min().orElse(Double.NaN);
        all.addAll(0, own);
        StringBuilder out = new StringBuilder(Machine.describe() + "\n\n");
        SuiteTable.header(out, List.of("Solver", "First pass, s", "Speed-up", "Warm, s", "Speed-up", "Disagreements"));
        for (Timing t : all) {
            SuiteTable.line(
                    out,
                    List.of(
                            t.name,
                            SuiteTable.digits(t.first),
                            SuiteTable.digits(first / t.first),
                            SuiteTable.digits(t.warm),
                            SuiteTable.digits(warm / t.warm),
                            "" + t.wrong));
        }
        System.out.print(out);
        return all.stream().allMatch(t -> t.wrong == 0) ? 0 : 1;
    }

    private Timing time(String name, ToDoubleFunction<Data> solver) {
        double[] objectives = new double[count];
        double first = pass(solver, objectives);
        double warm = pass(solver, objectives);
        if (reference.length == 0) reference = objectives;
        int wrong = 0;
        for (int k = 0; k < count; k++) {
            if (!(Math.abs(objectives[k] - reference[k]) <= AGREEMENT * reference[k])) wrong++;
        }
        return new Timing(name, first, warm, wrong);
    }

    /** Returns the seconds in the solver's API; making the numbers is not timed. */
    private double pass(ToDoubleFunction<Data> solver, double[] objectives) {
        SplittableRandom random = new SplittableRandom(1);
        Data data = new Data(new double[size][size], new double[size], new double[size]);
        long nanos = 0;
        for (int k = 0; k < count; k++) {
            for (double[] row : data.a) Arrays.setAll(row, j -> random.nextDouble(0.1, 1));
            Arrays.setAll(data.b, i -> random.nextDouble(1, 10));
            Arrays.setAll(data.c, j -> random.nextDouble(0.1, 1));
            long start = System.nanoTime();
            objectives[k] = solver.applyAsDouble(data);
            nanos += System.nanoTime() - start;
        }
        return nanos / 1e9;
    }

    private static double fluent(Data data) {
        Model model = new Model();
        Variable[] x = new Variable[data.c.length];
        for (int j = 0; j < x.length; j++) x[j] = model.addVariable().atLeast(0);
        for (int i = 0; i < data.b.length; i++) {
            model.addConstraint(Linear.dot(data.a[i], x).atMost(data.b[i]));
        }
        return Pivotry.solve(model.maximize(Linear.dot(data.c, x))).objective();
    }

    private static double bulk(Data data) {
        double[] none = new double[data.b.length];
        Arrays.fill(none, Double.NEGATIVE_INFINITY);
        Problem problem = Problem.builder(DenseMatrix.of(data.a))
                .rowBounds(none, data.b)
                .maximize(data.c)
                .build();
        return Pivotry.solve(problem).objective();
    }

    private static double orTools(String id, Data data) {
        MPSolver solver = MPSolver.createSolver(id);
        MPVariable[] x = solver.makeNumVarArray(data.c.length, 0, Double.POSITIVE_INFINITY);
        for (int i = 0; i < data.b.length; i++) {
            MPConstraint row = solver.makeConstraint(Double.NEGATIVE_INFINITY, data.b[i]);
            for (int j = 0; j < x.length; j++) row.setCoefficient(x[j], data.a[i][j]);
        }
        MPObjective objective = solver.objective();
        for (int j = 0; j < x.length; j++) objective.setCoefficient(x[j], data.c[j]);
        objective.setMaximization();
        double value = solver.solve() == MPSolver.ResultStatus.OPTIMAL ? objective.value() : Double.NaN;
        solver.delete();
        return value;
    }
}
