package dev.pivotry.testing;

import dev.pivotry.model.Expression;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Logic;
import dev.pivotry.model.Model;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Seeded families of small integer programs in which whole coefficients of 1e6 to 1e9 stand beside small ones. */
public enum BigM {
    /** Plants ship only if they are open, and some demands are tiny beside M. */
    FIXED_CHARGE,
    /** Rows that hold only if their binary says so, of which some must. */
    INDICATORS,
    /** Jobs on one machine, each pair in one order or the other. */
    SCHEDULE,
    /** Rows of integers only, where the small terms decide after the large ones cancel. */
    CANCELLING;

    /** Returns the problem of a seed. */
    public Problem generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed * 37 + ordinal());
        Model model = new Model(this + " " + seed);
        switch (this) {
            case FIXED_CHARGE -> fixedCharge(model, random);
            case INDICATORS -> indicators(model, random);
            case SCHEDULE -> schedule(model, random);
            default -> cancelling(model, random);
        }
        return model.toProblem();
    }

    private static double large(SplittableRandom random) {
        return Math.rint(Math.pow(10, random.nextBoolean() ? random.nextInt(6, 10) : random.nextDouble(6, 9)));
    }

    private static Variable priced(Model model, int least, int most, SplittableRandom random) {
        Variable variable = model.addVariable();
        model.setCost(variable, random.nextInt(least, most + 1));
        return variable;
    }

    private static Expression mix(List<Variable> variables, int largest, SplittableRandom random) {
        return Linear.sum(variables.stream()
                .map(variable -> variable.times(random.nextInt(-largest, largest + 1)))
                .toList());
    }

    private static void fixedCharge(Model model, SplittableRandom random) {
        List<List<Variable>> deliveries = Stream.<List<Variable>>generate(ArrayList::new)
                .limit(random.nextInt(1, 4))
                .toList();
        for (int plants = random.nextInt(2, 5); plants > 0; plants--) {
            Variable open = priced(model, 1, 200, random).binary();
            List<Variable> shipments = new ArrayList<>();
            for (List<Variable> delivery : deliveries) {
                shipments.add(priced(model, 0, 9, random).atLeast(0));
                delivery.add(shipments.get(shipments.size() - 1));
            }
            model.addConstraint(Linear.sum(shipments).atMost(open.times(large(random))));
        }
        for (List<Variable> delivery : deliveries) {
            double demand = random.nextInt(6) == 0 ? large(random) / 4 : random.nextInt(1, 40) / 4.0;
            model.addConstraint(
                    Linear.sum(delivery).between(demand, random.nextBoolean() ? demand : Double.POSITIVE_INFINITY));
        }
    }

    private static void indicators(Model model, SplittableRandom random) {
        List<Variable> amounts = new ArrayList<>();
        for (int count = random.nextInt(2, 5); count > 0; count--) {
            Variable amount = priced(model, -9, 9, random);
            double reach = random.nextBoolean() ? random.nextInt(1, 50) : large(random);
            int kind = random.nextInt(4);
            if (kind == 0) amount.integer().between(-1, 2);
            else amount.between(kind == 1 ? -reach : 0, reach);
            amounts.add(amount);
        }
        List<Variable> switches = new ArrayList<>();
        for (int count = random.nextInt(2, 6); count > 0; count--) {
            Variable on = priced(model, -20, 20, random).binary();
            Expression room = Logic.not(on).times(large(random));
            Expression row = mix(amounts, 5, random).plus(random.nextInt(-10, 11));
            model.addConstraint(row.atMost(room));
            if (random.nextInt(3) == 0) model.addConstraint(row.atLeast(room.times(-1)));
            switches.add(on);
        }
        model.addConstraint(Logic.atLeast(random.nextInt(1, switches.size() + 1), switches));
    }

    private static void schedule(Model model, SplittableRandom random) {
        double bigM = large(random);
        int[] lengths = random.ints(random.nextInt(2, 5), 1, 10).toArray();
        Variable[] starts = new Variable[lengths.length];
        for (int job = 0; job < starts.length; job++) {
            starts[job] = priced(model, 1, 9, random).atLeast(random.nextInt(6));
            if (random.nextInt(4) == 0) starts[job].atMost(random.nextInt(5, 15));
            for (int other = 0; other < job; other++) {
                Variable first = model.addVariable().binary();
                model.addConstraint(starts[job].plus(lengths[job]).atMost(starts[other].plus(first.times(bigM))));
                model.addConstraint(starts[other]
                        .plus(lengths[other])
                        .atMost(starts[job].plus(Logic.not(first).times(bigM))));
            }
        }
    }

    private static void cancelling(Model model, SplittableRandom random) {
        for (int count = random.nextInt(3, 8); count > 0; count--) {
            priced(model, -20, 20, random).integer().between(0, random.nextInt(1, 4));
        }
        List<Variable> variables = model.variables();
        for (int rows = random.nextInt(1, 4); rows > 0; rows--) {
            double bigM = large(random);
            Expression row = mix(variables, 1, random).times(bigM).plus(mix(variables, 4, random));
            double upper = bigM * random.nextInt(3) + random.nextInt(-3, 6);
            double width = random.nextInt(3) == 0 ? random.nextInt(6) : Double.POSITIVE_INFINITY;
            model.addConstraint(row.between(upper - width, upper));
        }
    }
}
