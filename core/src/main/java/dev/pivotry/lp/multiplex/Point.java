package dev.pivotry.lp.multiplex;

import dev.pivotry.run.Run;
import java.util.Arrays;

/** The current values of all variables, with the zero set that goes with them. */
final class Point {
    private static final int REFINEMENTS = 3;

    /** The moves that a solve may take for each variable, after which it is taken to go round in circles. */
    private static final int MOVES_PER_VARIABLE = 100;

    final Region region;
    final ZeroSet zeros;
    final double[] values;

    private final Run run;
    private long movesLeft;

    /** Places the point, and holds the equations; it need not meet them yet. */
    Point(Region region, ZeroSet zeros, double[] columns, Run run) {
        this.region = region;
        this.zeros = zeros;
        this.run = run;
        values = Arrays.copyOf(columns, region.variables());
        movesLeft = MOVES_PER_VARIABLE * (values.length + 10L);
        region.vectors().extend(values);
        zeros.holdEquations();
    }

    /** Moves along a direction that has the rates of all variables. */
    void move(double step, double[] direction) {
        run.iterate();
        movesLeft--;
        if (step != 0) region.vectors().scans.addMultiple(values.length, step, direction, 0, values, 0);
    }

    boolean isExhausted() {
        return movesLeft <= 0;
    }

    /** Returns how far a variable is inside its bound on a side; negative if it is outside. */
    double slack(int variable, int side) {
        return side * (values[variable] - region.bound(variable, side));
    }

    /** Puts the members of the zero set on their bounds to the last digit (section 6). */
    void refine() {
        Boundaries vectors = region.vectors();
        double[] increments = new double[values.length];
        double[] direction = new double[values.length];
        double[] coefficients = new double[values.length];
        for (int round = 0; round < REFINEMENTS; round++) {
            boolean exact = true;
            for (int j = 0; j < values.length; j++) {
                int side = zeros.side(j);
                if (side != 0 && j < vectors.n) values[j] = region.bound(j, side);
                increments[j] = side == 0 ? 0 : vectors.shortfall(j, region.bound(j, side), values);
                exact &= increments[j] == 0;
            }
            if (exact) break;
            zeros.reach(increments, direction, coefficients);
            vectors.scans.addMultiple(vectors.n, 1, direction, 0, values, 0);
        }
        vectors.extend(values);
    }
}
