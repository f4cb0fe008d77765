package org.pentaflow.solver.time;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.setup.OutputSettings;
import org.pentaflow.solver.setup.TimeSettings;

/** Slabs as long as their estimated error allows. Those up to the next result are made equal, so that the last lands on it. */
final class AutomaticSlabs implements Schedule {
    /** The first slab has this share of the longest, as nothing is known yet. */
    private static final double FIRST = 1.0 / 8;

    /** The shortest has this share, so that a run ends even if its error never falls. */
    private static final double SHORTEST = 1e-5;

    private static final double MOST_GROWTH = 2;

    /** The duration stays while the suitable one is within this factor of it, since another needs a new matrix. */
    private static final double NEAR_ENOUGH = 1.25;

    private static final double ROUND_OFF = 1e-9;

    /** The times of the results, of which the last is the end. */
    private final double[] goals;

    private final double longest;
    private double time;
    private double wanted;

    /** That of the last slab. */
    private double duration;

    /** @param resultTimes empty for the usual ones */
    AutomaticSlabs(Notes saved, TimeSettings settings, List<Double> resultTimes) {
        double end = settings.end();
        longest = end / settings.slabs();
        goals = DoubleStream.concat(
                        (resultTimes.isEmpty()
                                        ? IntStream.range(1, OutputSettings.USUAL_RESULTS)
                                                .mapToDouble(k -> end * k / OutputSettings.USUAL_RESULTS)
                                        : resultTimes.stream().mapToDouble(goal -> goal))
                                .filter(goal -> goal < (1 - ROUND_OFF) * end),
                        DoubleStream.of(end))
                .toArray();
        time = saved.number("time", 0);
        wanted = Math.min(longest, saved.number("wanted_duration", saved.number("last_step", FIRST * longest)));
        duration = saved.number("slab_duration", 0);
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public Discretisation.Interval next() {
        double goal = goal().orElse(time + wanted);
        double count = Math.max(1, Math.ceil((goal - time) / wanted * (1 - ROUND_OFF)));
        double own = (goal - time) / count;
        return new Discretisation.Interval(
                time, count == 1 ? goal : time + own, Math.abs(own - duration) < ROUND_OFF * own ? duration : own);
    }

    @Override
    public boolean pass(double suitableDuration) {
        Discretisation.Interval slab = next();
        boolean lands = slab.end() == goal().orElseThrow();
        time = slab.end();
        duration = slab.duration();
        if (suitableDuration > NEAR_ENOUGH * wanted || NEAR_ENOUGH * suitableDuration < wanted) {
            wanted = Math.max(SHORTEST * longest, Math.min(longest, Math.min(MOST_GROWTH * wanted, suitableDuration)));
        }
        return lands;
    }

    @Override
    public int slabsLeft() {
        return goal().isEmpty() ? 0 : (int) Math.ceil((goals[goals.length - 1] - time) / wanted);
    }

    @Override
    public String outOf() {
        return "";
    }

    @Override
    public void save(Notes checkpoint) {
        checkpoint.set("wanted_duration", wanted);
        checkpoint.set("slab_duration", duration);
    }

    private OptionalDouble goal() {
        return DoubleStream.of(goals)
                .filter(goal -> goal > time + ROUND_OFF * longest)
                .findFirst();
    }
}
