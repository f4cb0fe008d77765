package org.pentaflow.solver.time;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.Interrupted;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.solver.newton.NoConvergence;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.SlabTooLong;

/** Solves a slab in 2, 4 or more equal pieces while it fails whole. Collective. */
final class SplitSlabs {
    /** @param loads this rank's part for each of the case's surfaces, as means over the slab */
    record Solved(
            Step step,
            int pieces,
            long firstOrderVertices,
            List<Review> reviews,
            Map<Set<Integer>, SurfaceLoad> loads) {}

    /** A slab that fails with a step 16 times shorter has another cause than its length, unless its waves still outrun the cells. */
    private static final int MOST_PIECES = 16;

    /** The limit for those. Such short pieces serve a sudden start, and are joined again as soon as they can be. */
    private static final int MOST_PIECES_FOR_WAVES = 1 << 16;

    /** After this many slabs with no failure, half as many pieces are tried. A failed try costs about as much as that many slabs. */
    private static final int CALM_SLABS = 3;

    /** The share of a slab in which the state settles after a jolt: too short for the flow to change, and far above round-off. */
    private static final double SETTLING = 1.0 / 1024;

    /** The labels of each surface whose loads are wanted. */
    private final List<Set<Integer>> surfaces;

    private final Discretisation.Slabs slabs;
    private int pieces;
    private int calmSlabs;

    SplitSlabs(Notes saved, List<Set<Integer>> surfaces, Discretisation.Slabs slabs) {
        this.surfaces = surfaces;
        this.slabs = slabs;
        pieces = (int) saved.number("pieces", 1);
        calmSlabs = (int) saved.number("calm_slabs", 0);
    }

    void save(Notes checkpoint) {
        checkpoint.set("pieces", pieces);
        checkpoint.set("calm_slabs", calmSlabs);
    }

    /** If it fails or is interrupted, the top stays as it was. */
    Solved advance(String subject, Discretisation.Interval interval, boolean isFirst) {
        Runnable back = slabs.bookmark();
        try {
            int first = calmSlabs >= CALM_SLABS ? Math.max(1, pieces / 2) : pieces;
            OptionalDouble jolt = slabs.joltWithin(interval, isFirst);
            Solved solved =
                    jolt.isPresent() ? runUp(subject, interval, jolt.getAsDouble()) : solve(subject, interval, first);
            int needed = solved.step.failures() == 0 ? first : solved.pieces;
            calmSlabs = needed == pieces && solved.step.failures() == 0 ? calmSlabs + 1 : 0;
            pieces = needed;
            return solved;
        } catch (NoConvergence | Interrupted | InputException e) {
            back.run();
            throw e;
        }
    }

    private Solved runUp(String subject, Discretisation.Interval whole, double jolt) {
        double before = (jolt - whole.start()) / whole.duration();
        Map<Set<Integer>, SurfaceLoad> loads = new HashMap<>();
        Step step = Step.NONE;
        List<Review> reviews = new ArrayList<>();
        if (before > 0) {
            Solved calm =
                    solve(subject, new Discretisation.Interval(whole.start(), jolt, before * whole.duration()), 1);
            addLoads(loads, before, labels -> Objects.requireNonNull(calm.loads.get(labels)));
            reviews.addAll(calm.reviews);
            step = calm.step;
        }
        double settled = jolt + SETTLING * whole.duration();
        step = step.then(
                slabs.settle(subject, new Discretisation.Interval(jolt, settled, SETTLING * whole.duration())));
        addLoads(loads, SETTLING, labels -> slabs.top().load(labels));
        double after = 1 - before - SETTLING;
        Solved rest = solve(subject, new Discretisation.Interval(settled, whole.end(), after * whole.duration()), 2);
        addLoads(loads, after, labels -> Objects.requireNonNull(rest.loads.get(labels)));
        reviews.addAll(rest.reviews);
        // Beside the jolt, a piece's own top is not fit to be shown.
        return new Solved(
                step.then(rest.step),
                rest.pieces,
                rest.firstOrderVertices,
                reviews.stream()
                        .map(review -> new Review(slabs.top().function(), review.budgets(), review.findings()))
                        .toList(),
                loads);
    }

    private Solved solve(String subject, Discretisation.Interval whole, int first) {
        Step step = Step.NONE;
        String failure = null;
        long firstOrder = 0;
        List<Review> reviews = new ArrayList<>();
        Map<Set<Integer>, SurfaceLoad> loads = new HashMap<>();
        int count = first;
        int done = 0;
        int calm = 0;
        while (done < count) {
            try {
                step = step.then(slabs.advance(
                        subject,
                        new Discretisation.Interval(
                                timeAt(whole, done, count),
                                timeAt(whole, done + 1, count),
                                whole.duration() / count,
                                count >= MOST_PIECES)));
            } catch (SlabTooLong e) {
                step = step.then(e.spent());
                count *= 2;
                done *= 2;
                continue;
            } catch (NoConvergence e) {
                step = step.then(e.spent());
                failure = failure == null ? String.valueOf(e.getMessage()) : failure;
                if (count >= (slabs.wavesOutranCells() ? MOST_PIECES_FOR_WAVES : MOST_PIECES)) {
                    throw new NoConvergence(failure).after(step);
                }
                count *= 2;
                done *= 2;
                calm = 0;
                continue;
            }
            done++;
            firstOrder = Math.max(firstOrder, slabs.firstOrderVertices());
            reviews.add(slabs.review());
            addLoads(loads, 1.0 / count, labels -> slabs.top().load(labels));
            if (++calm >= CALM_SLABS && count > MOST_PIECES && done % 2 == 0) {
                count /= 2;
                done /= 2;
                calm = 0;
            }
        }
        return new Solved(step, Math.min(count, MOST_PIECES), firstOrder, reviews, loads);
    }

    private void addLoads(
            Map<Set<Integer>, SurfaceLoad> loads, double share, Function<Set<Integer>, SurfaceLoad> part) {
        surfaces.stream()
                .distinct()
                .forEach(labels -> Vectors.add(
                        loads.computeIfAbsent(labels, key -> new SurfaceLoad()).sums(),
                        share,
                        part.apply(labels).sums()));
    }

    private static double timeAt(Discretisation.Interval whole, int done, int count) {
        double share = (double) done / count;
        return (1 - share) * whole.start() + share * whole.end();
    }
}
