package org.pentaflow.core.carve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slab.Cut;
import org.pentaflow.core.slab.SlabBuilder;

/** Carves one slab after another over a rank's mesh. Collective. */
public final class SlabCarver {
    /** @param intervals those that each vertex of the mesh has been given */
    public record Carved(CarvedSlab slab, CarvedLevel top, int[] intervals) {}

    private final Footprints footprints;
    private final SimplexMesh mesh;
    private final Cut cut;

    /** The last slab before it was carved, which often serves again; and its intervals. */
    private SlabBuilder.@Nullable Labelled whole;

    private int[] wholeIntervals = new int[0];

    /** @param halo that of the mesh's vertices */
    public SlabCarver(Ensemble ranks, Halo halo, LocalMesh local, MovingBodies bodies, Cut cut) {
        this.cut = cut;
        footprints = new Footprints(ranks, halo, local, bodies);
        mesh = local.mesh();
    }

    public CarvedLevel levelAt(double time) {
        return levelOf(footprints.at(time));
    }

    /** The most cells per second that a body passes at the start of a slab, in its middle or at its end. */
    public double travelRate(double start, double end) {
        Ensemble ranks = footprints.ranks;
        return ranks.max(ranks.agreeing(() -> DoubleStream.of(start, (start + end) / 2, end)
                .map(time -> Travel.of(
                                mesh,
                                footprints.bodies,
                                footprints.bodies.cover(footprints.judged, mesh.dimension(), time),
                                time)
                        .rate())
                .max()
                .orElseThrow()));
    }

    /**
     * The vertices near the bodies all take the most intervals that any of them asks for: between levels that differ, a vertex
     * that moves onto a surface could invert its elements.
     *
     * @param intervals those that each vertex asks for
     * @param least the fewest near the bodies
     */
    public Carved carve(Footprint bottom, double end, double duration, int[] intervals, int least) {
        Footprint top = footprints.at(end);
        int steps = least;
        while (true) {
            List<Footprint> levels = new ArrayList<>(List.of(bottom));
            for (int level = 1; level < steps; level++) {
                levels.add(footprints.at(bottom.time() + duration * level / steps));
            }
            levels.add(top);
            double[] near = nearBodies(levels);
            int asked = (int) footprints.ranks.max(IntStream.range(0, near.length)
                    .map(vertex -> near[vertex] > 0 ? intervals[vertex] : 0)
                    .max()
                    .orElse(0));
            if (asked <= steps) {
                int[] given = intervals.clone();
                Arrays.setAll(given, vertex -> near[vertex] > 0 ? levels.size() - 1 : intervals[vertex]);
                return new Carved(
                        footprints.ranks.agreeing(() -> CarvedSlab.of(footprints, whole(duration, given), levels)),
                        levelOf(top),
                        given);
            }
            steps = asked;
        }
    }

    private CarvedLevel levelOf(Footprint footprint) {
        return footprints.ranks.agreeing(() -> CarvedLevel.of(footprints, footprint));
    }

    private SlabBuilder.Labelled whole(double duration, int[] intervals) {
        if (whole == null || whole.slab().duration() != duration || !Arrays.equals(intervals, wholeIntervals)) {
            whole = SlabBuilder.labelled(footprints.local, duration, intervals, cut);
            wholeIntervals = intervals;
        }
        return whole;
    }

    /** 1 at the corners of each cell that is neither free throughout nor covered throughout. */
    private double[] nearBodies(List<Footprint> levels) {
        double[] near = new double[mesh.vertexCount()];
        int corners = mesh.corners();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int sum = 0;
            for (Footprint level : levels) {
                for (int a = 0; a < corners; a++) {
                    sum += level.sides()[mesh.vertex(cell, a)];
                }
            }
            for (int a = 0; a < corners && Math.abs(sum) < corners * levels.size(); a++) {
                near[mesh.vertex(cell, a)] = 1;
            }
        }
        footprints.halo.update(near, 1);
        return near;
    }
}
