package org.pentaflow.core.transport;

import java.util.DoubleSummaryStatistics;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.equation.Notes;

/** What a run knows of the size of a {@link Quantity}: the bounds that its data allow, and the scales of its equation. */
final class Extent {
    /** The least and the largest value that the start, the boundaries and the sources have given so far. */
    double low;

    double high;
    /** The change that counts as large, and the speed of the flow. Both are powers of two, which seldom change, so a Jacobian can be kept. */
    double scale;

    double speed;

    /** Its {@link #size} at the start of the run, by which it steers local time steps. */
    final double firstSize;

    private final String name;

    /** @param start this rank's share of the values from which a march starts; none for a steady run, whose start is only a guess */
    Extent(String name, Ensemble ranks, Notes saved, DoubleSummaryStatistics start) {
        this.name = name;
        double[] ends = ranks.max(new double[] {-start.getMin(), start.getMax()});
        low = saved.number("low." + name, -ends[0]);
        high = saved.number("high." + name, ends[1]);
        firstSize = saved.number("reference_" + name, size());
        scale = saved.number("scale." + name, 0);
        speed = saved.number("speed." + name, 0);
    }

    /** Collective. Takes in this rank's values. */
    void include(Ensemble ranks, DoubleSummaryStatistics values) {
        double[] ends = ranks.max(new double[] {-values.getMin(), values.getMax()});
        low = Math.min(low, -ends[0]);
        high = Math.max(high, ends[1]);
    }

    /** The range; or for a uniform field its size; or 1. */
    double size() {
        return high > low ? high - low : Double.isFinite(high) && high != 0 ? Math.abs(high) : 1;
    }

    /** A value for a place that has none yet. */
    double typical() {
        return high >= low ? (low + high) / 2 : 0;
    }

    /** A field that is uniform at first is scaled by its size until it has a range. */
    void rescale(double fastest) {
        scale = powerOfTwo(size());
        speed = Math.max(speed, fastest > 0 ? powerOfTwo(fastest) : 0);
    }

    void save(Notes notes) {
        notes.set("reference_" + name, firstSize);
        notes.set("low." + name, low);
        notes.set("high." + name, high);
        notes.set("scale." + name, scale);
        notes.set("speed." + name, speed);
    }

    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }
}
