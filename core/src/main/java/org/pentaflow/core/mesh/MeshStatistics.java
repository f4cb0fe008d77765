package org.pentaflow.core.mesh;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Sizes and shapes of a mesh's cells.
 *
 * @param quality the mean ratio, |T|^(2/d) over the mean squared edge, scaled to 1 for a regular simplex
 */
public record MeshStatistics(
        long boundaryFacets,
        long interiorFacets,
        double measure,
        DoubleSummaryStatistics diameters,
        DoubleSummaryStatistics quality) {

    public static MeshStatistics of(SimplexMesh mesh) {
        int d = mesh.dimension();
        double regularMeasure = Math.sqrt((d + 1) / Math.pow(2, d))
                / IntStream.rangeClosed(1, d).reduce(1, (a, b) -> a * b);
        Simplex simplex = new Simplex(d);
        DoubleSummaryStatistics measures = new DoubleSummaryStatistics();
        DoubleSummaryStatistics diameters = new DoubleSummaryStatistics();
        DoubleSummaryStatistics quality = new DoubleSummaryStatistics();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            simplex.load(mesh, cell);
            double longest = 0;
            double sum = 0;
            for (int a = 0; a <= d; a++) {
                for (int b = 0; b < a; b++) {
                    double squared = simplex.squaredDistance(a, b);
                    longest = Math.max(longest, squared);
                    sum += squared;
                }
            }
            measures.accept(simplex.measure());
            diameters.accept(Math.sqrt(longest));
            quality.accept(Math.pow(simplex.measure() / regularMeasure, 2.0 / d) * d * (d + 1) / (2 * sum));
        }
        long boundary =
                Arrays.stream(mesh.facetLabels()).filter(label -> label > 0).count();
        return new MeshStatistics(
                boundary, (mesh.cells().length - boundary) / 2, measures.getSum(), diameters, quality);
    }
}
