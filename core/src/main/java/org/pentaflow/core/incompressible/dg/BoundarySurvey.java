package org.pentaflow.core.incompressible.dg;

import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Element;
import org.pentaflow.core.incompressible.Enclosure;
import org.pentaflow.core.incompressible.IncompressibleProblem;

/**
 * What the lateral boundary of a slab prescribes, over all ranks.
 *
 * @param isEnclosed whether no facet lets the normal velocity go free, so that nothing sets the level of p
 * @param pressure the mean over those that do
 * @param speed the highest that is given
 */
record BoundarySurvey(boolean isEnclosed, double pressure, double speed) {
    /** Collective. Refuses an enclosed domain whose volume changes. */
    static BoundarySurvey of(Ensemble ranks, DgSpace space, IncompressibleProblem problem, double[] meshVelocity) {
        int n = space.spaceDimension();
        BoundaryVelocity wall = new BoundaryVelocity(problem, meshVelocity);
        double[] own = new double[4]; // the open measure, ∫ p over it, ∫ g·n_x and ∫ |g| |n_x|
        double[] fastest = {0};
        space.forEachBoundaryPoint(space.lateral(), (region, weight) -> {
            wall.load(region);
            double speed = Vectors.length(wall.given, 0, n);
            if (problem.boundary(region.label()).isOpenAlong(wall.unitNormal, n)) {
                own[0] += weight;
                own[1] += weight * wall.pressure();
            }
            own[2] += weight * Vectors.dot(wall.given, region.normal, n);
            own[3] += weight * speed * Math.sqrt(region.spatialNormalSquared());
            fastest[0] = Math.max(fastest[0], speed);
        });
        double[] sums = ranks.sum(own);
        if (sums[0] == 0) {
            Enclosure.check(sums[2], sums[3] + 5e-8 * volume(ranks, space), space.isSteady(), () -> "");
        }
        return new BoundarySurvey(
                sums[0] == 0, sums[0] > 0 && Double.isFinite(sums[1]) ? sums[1] / sums[0] : 0, ranks.max(fastest[0]));
    }

    /** The domain's, roughly: its measure in space-time over the longest duration of a cell. */
    private static double volume(Ensemble ranks, DgSpace space) {
        Element element = space.element();
        return ranks.sum(IntStream.range(0, space.cells().ownedCells())
                .mapToDouble(cell -> element.load(cell).simplex.measure() * element.rate())
                .sum());
    }
}
