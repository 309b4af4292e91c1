package dev.pivotry.mip;

import dev.pivotry.model.Expression;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Model;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Variable;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Seeded models with the structures that presolve and the cuts look for, small enough to list every solution of. */
enum StructuredMips {
    /** Binary knapsacks with entries of both signs. */
    KNAPSACKS,
    /** Packing and covering rows, with cliques and odd cycles. */
    GRAPH,
    /** General integers, with equations and with entries that share a factor. */
    LATTICE,
    /** Flows with fixed charges on a few nodes. */
    NETWORK,
    /** Continuous variables that binary ones bound from both sides. */
    SWITCHED;

    Problem generate(long seed) {
        SplittableRandom random = new SplittableRandom(31 * seed + ordinal());
        Model model = new Model(this + " " + seed);
        switch (this) {
            case KNAPSACKS -> knapsacks(model, random);
            case GRAPH -> graph(model, random);
            case LATTICE -> lattice(model, random);
            case NETWORK -> network(model, random);
            case SWITCHED -> switched(model, random);
        }
        Variable[] all = model.variables().toArray(Variable[]::new);
        double[] costs = random.ints(all.length, 1, 20).asDoubleStream().toArray();
        Expression objective = Linear.dot(costs, all);
        return (this == NETWORK ? model.minimize(objective) : model.maximize(objective)).toProblem();
    }

    private static Variable[] integers(Model model, int count, int lower, int upper) {
        return Stream.generate(() -> model.addVariable().integer().between(lower, upper))
                .limit(count)
                .toArray(Variable[]::new);
    }

    private static double[] entries(int count, int from, int to, SplittableRandom random) {
        return DoubleStream.generate(() -> random.nextInt(4) == 0 ? 0 : random.nextInt(from, to))
                .limit(count)
                .toArray();
    }

    private static void knapsacks(Model model, SplittableRandom random) {
        Variable[] x = integers(model, 10, 0, 1);
        for (int row = random.nextInt(1, 4); row > 0; row--) {
            double[] weights = entries(x.length, random.nextBoolean() ? 3 : -12, 30, random);
            model.addConstraint(Linear.dot(weights, x).atMost(random.nextInt(25, 70)));
        }
    }

    private static void graph(Model model, SplittableRandom random) {
        Variable[] x = integers(model, 10, 0, 1);
        for (int row = 0; row < 16; row++) {
            int[] ends = random.ints(0, x.length).distinct().limit(3).toArray();
            Expression pair = x[ends[0]].plus(x[ends[1]]);
            model.addConstraint(
                    switch (random.nextInt(10)) {
                        case 0 -> pair.plus(x[ends[2]]).atLeast(1);
                        case 1 -> pair.minus(x[ends[2]]).atMost(1);
                        case 2 -> x[ends[0]].minus(x[ends[1]]).atMost(0);
                        default -> pair.atMost(1);
                    });
        }
    }

    private static void lattice(Model model, SplittableRandom random) {
        Variable[] x = integers(model, 4, random.nextInt(-2, 1), 3);
        for (int row = 0; row < 3; row++) {
            Expression sum = Linear.dot(entries(x.length, -5, 10, random), x).times(random.nextInt(1, 4) / 2.0);
            double side = random.nextInt(2, 16);
            model.addConstraint(row == 0 ? sum.between(side - random.nextInt(4), side) : sum.atMost(side));
        }
    }

    private static void network(Model model, SplittableRandom random) {
        int nodes = 4;
        Variable[] open = integers(model, 6, 0, 1);
        Variable[] flows = new Variable[open.length];
        double[][] incidence = new double[nodes][open.length];
        for (int arc = 0; arc < open.length; arc++) {
            flows[arc] = model.addVariable().atLeast(0);
            model.addConstraint(
                    flows[arc].minus(open[arc].times(random.nextInt(6, 40))).atMost(0));
            int head = 1 + arc % (nodes - 1);
            incidence[head][arc] = 1;
            incidence[arc < nodes - 1 ? random.nextInt(head) : (head + random.nextInt(1, nodes)) % nodes][arc] = -1;
        }
        for (int node = 1; node < nodes; node++) {
            double demand = random.nextInt(1, 12) / 2.0;
            model.addConstraint(Linear.dot(incidence[node], flows).between(demand, demand));
        }
    }

    private static void switched(Model model, SplittableRandom random) {
        Variable[] on = integers(model, 5, 0, 1);
        Variable[] level = new Variable[on.length];
        for (int k = 0; k < on.length; k++) {
            int base = random.nextInt(-2, 2);
            level[k] = model.addVariable().between(base, base + 20);
            Expression gate = random.nextInt(4) == 0 ? on[k].times(-1).plus(1) : on[k].times(1);
            model.addConstraint(
                    level[k].minus(gate.times(random.nextInt(4, 15))).atMost(base));
            if (random.nextBoolean()) {
                model.addConstraint(level[k].minus(gate.times(3)).atLeast(base));
            }
        }
        for (int row = 0; row < 2; row++) {
            Expression sum = Linear.dot(entries(on.length, -1, 4, random), level)
                    .plus(Linear.dot(entries(on.length, -3, 12, random), on));
            model.addConstraint(sum.atMost(random.nextInt(12, 30) + 0.5));
        }
    }
}
