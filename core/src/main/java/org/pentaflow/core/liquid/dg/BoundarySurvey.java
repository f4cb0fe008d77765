package org.pentaflow.core.liquid.dg;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Element;
import org.pentaflow.core.liquid.Enclosure;
import org.pentaflow.core.liquid.LiquidProblem;

/**
 * What the lateral boundary of a slab prescribes, over all ranks.
 *
 * @param enclosed the parts in which no facet lets the normal velocity go free, so that nothing sets the level of p
 * @param pressure the mean over the facets that do
 * @param speed the highest that is given
 */
record BoundarySurvey(BitSet enclosed, double pressure, double speed) {
    /** Collective. Refuses an enclosed domain whose volume changes. */
    static BoundarySurvey of(Ensemble ranks, DgSpace space, Parts parts, LiquidProblem problem, double[] meshVelocity) {
        int n = space.spaceDimension();
        BoundaryVelocity wall = new BoundaryVelocity(problem, meshVelocity);
        double[] own =
                new double[4 * parts.count()]; // for each, the open measure, ∫ p over it, ∫ g·n_x and ∫ |g| |n_x|
        double[] fastest = {0};
        space.forEachBoundaryPoint(space.lateral(), (region, weight) -> {
            wall.load(region);
            int at = 4 * parts.of(region.elements[0].cell());
            double speed = Vectors.length(wall.given, 0, n);
            if (problem.boundary(region.label()).isOpenAlong(wall.unitNormal, n)) {
                own[at] += weight;
                own[at + 1] += weight * wall.pressure();
            }
            own[at + 2] += weight * Vectors.dot(wall.given, region.normal, n);
            own[at + 3] += weight * speed * Math.sqrt(region.spatialNormalSquared());
            fastest[0] = Math.max(fastest[0], speed);
        });
        double[] sums = ranks.sum(own);
        BitSet enclosed = new BitSet();
        double open = 0;
        double pressure = 0;
        for (int part = 0; part < parts.count(); part++) {
            int named = part;
            open += sums[4 * part];
            pressure += sums[4 * part + 1];
            if (sums[4 * part] == 0) {
                enclosed.set(part);
                Enclosure.check(
                        sums[4 * part + 2],
                        sums[4 * part + 3] + 5e-8 * volume(ranks, space),
                        space.isSteady(),
                        () -> parts.count() == 1 ? "" : placeOf(ranks, space, parts, named));
            }
        }
        return new BoundarySurvey(
                enclosed, open > 0 && Double.isFinite(pressure) ? pressure / open : 0, ranks.max(fastest[0]));
    }

    private static String placeOf(Ensemble ranks, DgSpace space, Parts parts, int part) {
        int size = space.basis().size();
        return Enclosure.describe(
                ranks,
                space.nodePositions(),
                space.spaceDimension(),
                IntStream.range(0, space.cells().ownedCells() * size).filter(node -> parts.of(node / size) == part),
                Double.NaN);
    }

    /** The domain's, roughly: its measure in space-time over the longest duration of a cell. */
    private static double volume(Ensemble ranks, DgSpace space) {
        Element element = space.element();
        return ranks.sum(IntStream.range(0, space.cells().ownedCells())
                .mapToDouble(cell -> element.load(cell).simplex.measure() * element.rate())
                .sum());
    }
}
