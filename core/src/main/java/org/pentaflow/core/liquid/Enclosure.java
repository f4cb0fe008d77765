package org.pentaflow.core.liquid;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;

/** The rule for a domain whose boundary gives the normal velocity everywhere. */
public final class Enclosure {
    public static final String ADVICE = "the given velocities let more in than out, or the reverse";
    /** A net flow through the boundary of up to this share of its ∫ |u| is put down to the discretisation. */
    private static final double TOLERATED_LEAK = 0.02;

    private Enclosure() {}

    /**
     * Refuses it if its volume changes.
     *
     * @param leak ∫ u·n_x
     * @param gross ∫ |u| |n_x|
     * @param place where it is, if it is only a part of the domain; otherwise empty
     */
    public static void check(double leak, double gross, boolean steady, Supplier<String> place) {
        if (Math.abs(leak) <= TOLERATED_LEAK * gross) {
            return;
        }
        String where = place.get();
        throw new InputException((where.isEmpty()
                        ? "boundary: the velocity is given everywhere, and "
                        : "the pocket of liquid " + where + " is sealed off, and ")
                + Places.number(Math.abs(leak))
                + (steady ? " m³/s more " : " m³ more ") + (leak > 0 ? "leave than enter" : "enter than leave")
                + "; an incompressible fluid needs an open boundary "
                + (where.isEmpty() ? "" : "or a gap of a cell's width ") + "for that");
    }

    /**
     * Collective. Names a pocket by the box round it.
     *
     * @param points n coordinates and the time for each
     * @param chosen this rank's points in the pocket
     * @param time NaN if the flow is steady
     */
    public static String describe(Ensemble ranks, double[] points, int n, IntStream chosen, double time) {
        double[] own = new double[2 * n];
        Arrays.fill(own, Double.NEGATIVE_INFINITY);
        chosen.forEach(point ->
                Arrays.setAll(own, k -> Math.max(own[k], (k < n ? -1 : 1) * points[point * (n + 1) + k % n])));
        double[] ends = ranks.max(own);
        return IntStream.range(0, n)
                        .mapToObj(i -> "xyz".charAt(i) + " = " + Places.rounded(0 - ends[i]) + " to "
                                + Places.rounded(ends[n + i]))
                        .collect(Collectors.joining(", ", "within ", ""))
                + (Double.isNaN(time) ? "" : " at t = " + Places.number(time));
    }
}
