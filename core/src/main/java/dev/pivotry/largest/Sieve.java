package dev.pivotry.largest;

import dev.pivotry.kernel.Scans;
import dev.pivotry.model.forms.FormGroup;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Keeps the planes of a group's sample that are near the level in the band. The others are taken to stay on their
 * sides, where the major ones add up to one linear term; that makes the objective no greater anywhere. So the band's
 * optimum is the sample's if none of them has changed sides, and those that have join the band.
 */
final class Sieve {
    /** The band holds this many times the standard deviation of the count of planes that change sides. */
    private static final double WIDTH = 10;

    private static final int PLANES_PER_VARIABLE = 8;
    private static final int QUANTILES = 2048;
    private static final int BLOCK = 256;
    private static final byte IN_BAND = 2;

    final Planes planes;
    final int deepest;

    private final FormGroup group;
    private final Band band;
    private final Descent descent;
    private final double[] scales;
    private final Scans scans;
    private final Run run;
    private final double[] row;

    /** Each plane's side, or {@link #IN_BAND}. */
    private final byte[] states;

    private int[] forms = {};
    private double weight;

    /** The distance of each of the sample's planes from the point where the sample began. */
    private double[] distances = {};

    private double[] quantiles = {};
    private int wanted;

    /** The planes in the band, and their rows there. */
    private int[] held = {};

    private int[] places = {};
    private int count;

    Sieve(Planes planes, Band band, Descent descent, double[] scales, Scans scans, Run run) {
        this.planes = planes;
        this.band = band;
        this.descent = descent;
        this.scales = scales;
        this.scans = scans;
        this.run = run;
        group = planes.group;
        deepest = Sample.deepest(group.size(), band.width);
        row = new double[band.width];
        states = new byte[group.size() << planes.twin];
    }

    /** Returns the plane at a place in the sample. */
    private int plane(int k) {
        return forms[k >> planes.twin] << planes.twin | (k & planes.twin);
    }

    /** Returns the residual of each of the sample's planes at a point or, without the constants, its rate. */
    private double[] residuals(double[] vector, boolean withConstants, double shift, double unit) {
        int n = group.matrix().columns();
        double[] x = new double[n];
        Arrays.setAll(x, j -> vector[j] * scales[j]);
        double level = planes.levelColumn < 0 ? 0 : vector[planes.levelColumn] * scales[planes.levelColumn];
        double[] residuals = new double[forms.length << planes.twin];
        double product = 0;
        for (int k = 0; k < residuals.length; k++) {
            if (k % BLOCK == 0) run.checkpoint();
            int plane = plane(k);
            product = (k & planes.twin) == 0
                    ? scans.dot(n, planes.coefficients(plane >> planes.twin), 0, x, 0)
                    : -product;
            residuals[k] = product - level + (withConstants ? planes.constant(plane, shift, unit) : 0);
        }
        return residuals;
    }

    /** Sets the level in the point, where it is still zero, to that of the smallest sample. */
    void guessLevel() {
        if (planes.levelColumn < 0) return;
        forms = Sample.of(group.size(), deepest).forms();
        double[] values = residuals(descent.point, true, 0, 0);
        Arrays.sort(values);
        int rank = (int) Math.min(values.length - 1, forms.length * group.count() / planes.totalMass);
        descent.point[planes.levelColumn] = values[values.length - 1 - rank] / scales[planes.levelColumn];
    }

    /** Notes which plane each of this group's members of the nonbasic set is, before the band is emptied of forms. */
    int[] borderline(int[] members) {
        int[] found = new int[members.length];
        for (int q = 0; q < members.length; q++) {
            int at = Arrays.binarySearch(places, 0, count, members[q]);
            found[q] = at < 0 ? -1 : held[at];
        }
        return found;
    }

    /** Begins a sample: fills the band, puts the borderline planes back in the nonbasic set, and sums the rest. */
    void begin(int depth, int[] borderline, int[] members, double shift, double unit) {
        forms = Sample.of(group.size(), Math.min(depth, deepest)).forms();
        weight = group.weight() * ((double) group.size() / forms.length);
        double part = group.count() / planes.totalMass;
        distances = residuals(descent.point, true, shift, unit);
        for (int k = 0; k < distances.length; k++) {
            states[plane(k)] = (byte) (distances[k] > 0 ? 1 : -1);
            distances[k] = Math.abs(distances[k]) / planes.length(plane(k));
        }
        quantiles = new double[Math.min(QUANTILES, distances.length)];
        Arrays.setAll(quantiles, k -> distances[(int) Long.remainderUnsigned(Ties.scramble(k), distances.length)]);
        Arrays.sort(quantiles);
        double variance = forms.length * (planes.levelColumn < 0 ? 0.25 : part * (1 - part / (1 + planes.twin)));
        wanted = depth >= deepest
                ? distances.length
                : (int) (WIDTH * Math.sqrt(band.width * variance)) + PLANES_PER_VARIABLE * band.width + 32;
        count = 0;
        reserve(members.length);
        for (int q = 0; q < members.length; q++) {
            if (borderline[q] >= 0) members[q] = hold(borderline[q], 0);
        }
        admit(nearest(), false);
        sumOutside();
        if (planes.levelColumn < 0) return;
        double counted = forms.length == group.size()
                ? group.count()
                : part * Arrays.stream(forms).mapToDouble(group::mass).sum();
        descent.outside[planes.levelColumn] += weight * counted * scales[planes.levelColumn];
    }

    private int[] nearest() {
        long rank = (long) wanted * quantiles.length / distances.length;
        double reach = rank >= quantiles.length ? Double.POSITIVE_INFINITY : quantiles[(int) rank];
        return IntStream.range(0, distances.length)
                .filter(k -> !(distances[k] > reach))
                .map(this::plane)
                .filter(plane -> states[plane] != IN_BAND)
                .toArray();
    }

    private void reserve(int more) {
        band.reserve(more);
        held = Arrays.copyOf(held, count + more);
        places = Arrays.copyOf(places, count + more);
    }

    private int hold(int plane, double side) {
        planes.row(plane, row);
        double length = planes.length(plane);
        double slope = weight * group.mass(plane >> planes.twin) * length;
        states[plane] = IN_BAND;
        held[count] = plane;
        places[count] = band.add(row, 1 / length, planes.share(-1) * slope, slope, side);
        return places[count++];
    }

    private void admit(int[] joining, boolean summed) {
        reserve(joining.length);
        for (int plane : joining) {
            int place = hold(plane, states[plane]);
            if (summed) band.addRow(place, -band.slope(place), descent.outside);
        }
    }

    /** Sums by blocks, which keeps the rounding of a million terms small. */
    private void sumOutside() {
        int n = group.matrix().columns();
        double[] block = new double[n + 1];
        double[] total = new double[n + 1];
        for (int k = 0; k < distances.length; k++) {
            int plane = plane(k);
            double share =
                    states[plane] == IN_BAND ? 0 : planes.share(states[plane]) * group.mass(plane >> planes.twin);
            if (share != 0) {
                scans.addMultiple(
                        n, share * planes.sign(plane), planes.coefficients(plane >> planes.twin), 0, block, 0);
                block[n] += share;
            }
            if (k % BLOCK != BLOCK - 1 && k != distances.length - 1) continue;
            run.checkpoint();
            for (int j = 0; j <= n; j++) {
                double sum = total[j] + block[j];
                block[j] -= sum - total[j];
                total[j] = sum;
            }
        }
        for (int j = 0; j < n; j++) descent.outside[j] += weight * total[j] * scales[j];
        if (planes.levelColumn >= 0) {
            descent.outside[planes.levelColumn] -= weight * total[n] * scales[planes.levelColumn];
        }
    }

    /** Writes the constants of the planes in the band. */
    void setConstants(double shift, double unit) {
        for (int k = 0; k < count; k++) {
            band.constants[places[k]] = planes.constant(held[k], shift, unit) / planes.length(held[k]);
        }
    }

    /** Admits planes that have changed sides at the point, or would along the ray; returns whether there were any. */
    boolean catchUp(boolean alongRay, double shift, double unit) {
        if (count == distances.length) return false;
        double[] residuals = residuals(alongRay ? descent.direction : descent.point, !alongRay, shift, unit);
        double length = Math.abs(descent.direction[scans.largest(band.width, descent.direction, 0)]);
        int[] crossed = IntStream.range(0, residuals.length)
                .filter(k -> {
                    int plane = plane(k);
                    if (states[plane] == IN_BAND || states[plane] * residuals[k] >= 0) return false;
                    return Math.abs(residuals[k])
                            > Ties.NOISE * (alongRay ? planes.length(plane) * length : planes.terms(plane, unit));
                })
                .map(this::plane)
                .toArray();
        if (crossed.length <= wanted) {
            admit(crossed, true);
            return crossed.length > 0;
        }
        // The band was too narrow to hold the point, and most of these will cross back once it is wider.
        admit(
                IntStream.range(0, wanted)
                        .map(k -> crossed[(int) ((long) k * crossed.length / wanted)])
                        .toArray(),
                true);
        wanted = (int) Math.min(distances.length, 2L * wanted);
        admit(nearest(), true);
        return true;
    }

    /** Returns the share of each form in the sum, once the sample is the whole group. */
    double[] shares(int[] members, double[] multipliers) {
        double[] shares = new double[group.size()];
        for (int plane = 0; plane < states.length; plane++) {
            if (plane % BLOCK == 0) run.checkpoint();
            if (states[plane] != IN_BAND) credit(shares, plane, planes.share(states[plane]));
        }
        for (int k = 0; k < count; k++) {
            if (band.sides[places[k]] != 0) credit(shares, held[k], planes.share(band.sides[places[k]]));
        }
        int[] borderline = borderline(members);
        for (int q = 0; q < members.length; q++) {
            double full = band.above[members[q]];
            if (borderline[q] >= 0 && full > 0) {
                credit(shares, borderline[q], Math.max(planes.share(-1), Math.min(1, multipliers[q] / full)));
            }
        }
        return shares;
    }

    private void credit(double[] shares, int plane, double share) {
        shares[plane >> planes.twin] += planes.sign(plane) * share * group.mass(plane >> planes.twin);
    }
}
