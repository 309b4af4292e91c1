package dev.pivotry.mip;

import dev.pivotry.lp.Row;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.model.Options;
import dev.pivotry.run.Run;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asks of a search.
 *
 * @param lazy gives rows that a whole point violates, which hold from then on; it may be called at any solution
 * @param separator gives valid rows that a fractional optimum violates, at every node
 * @param view turns how the minimisation stands into what the user is told of its progress
 */
public record Settings(
        double gap,
        long nodeLimit,
        Set<Feature> features,
        @Nullable Function<double[], List<Row>> lazy,
        @Nullable Function<double[], List<Row>> separator,
        Observer observer,
        UnaryOperator<Run.Standing> view) {

    /** Hears of each better solution. */
    @FunctionalInterface
    public interface Observer {
        /** Takes a solution, which it must not change, with what found it and how the minimisation stands. */
        void improved(double[] x, String source, Run.Standing standing);
    }

    /** Returns the settings that a user's options ask for, without their lazy constraints and listener. */
    public static Settings of(Options options) {
        Set<Feature> features = EnumSet.allOf(Feature.class);
        if (!options.presolve()) {
            features.removeAll(Feature.presolve());
            features.remove(Feature.RESTARTS);
            // This rule changes nothing, and without it some searches never end.
            features.add(Feature.LATTICE);
        }
        return new Settings(
                options.gap(),
                options.nodeLimit(),
                features,
                null,
                null,
                (x, source, standing) -> {},
                standing -> standing);
    }

    /** Returns these settings with another relative gap. */
    public Settings withGap(double other) {
        return new Settings(other, nodeLimit, features, lazy, separator, observer, view);
    }

    /** Returns these settings with another limit on the nodes. */
    public Settings withNodeLimit(long limit) {
        return new Settings(gap, limit, features, lazy, separator, observer, view);
    }

    /** Returns these settings with another view of the progress. */
    public Settings withView(UnaryOperator<Run.Standing> other) {
        return new Settings(gap, nodeLimit, features, lazy, separator, observer, other);
    }

    /** Returns these settings with just these features. */
    public Settings withFeatures(Set<Feature> others) {
        return new Settings(gap, nodeLimit, others, lazy, separator, observer, view);
    }

    /** Returns these settings with lazy rows. */
    public Settings withLazy(Function<double[], List<Row>> rows) {
        return new Settings(gap, nodeLimit, features, rows, separator, observer, view);
    }

    /** Returns these settings with the caller's cuts. */
    public Settings withSeparator(Function<double[], List<Row>> cuts) {
        return new Settings(gap, nodeLimit, features, lazy, cuts, observer, view);
    }

    /** Returns these settings with an observer. */
    public Settings withObserver(Observer other) {
        return new Settings(gap, nodeLimit, features, lazy, separator, other, view);
    }

    /** Returns the features that are sound here. With rows still to come, no column may go and no solution be lost. */
    Set<Feature> soundFeatures() {
        Set<Feature> sound = EnumSet.noneOf(Feature.class);
        sound.addAll(features);
        if (lazy != null || separator != null) {
            sound.removeAll(EnumSet.of(
                    Feature.LINEAR_PRESOLVE, Feature.DOMINATED_BINARIES, Feature.IMPLIED_INTEGERS, Feature.RESTARTS));
        }
        return sound;
    }
}
