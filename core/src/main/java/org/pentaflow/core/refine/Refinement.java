package org.pentaflow.core.refine;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.Limits;
import org.pentaflow.core.mesh.SimplexMesh;

/** Uniform refinement. Midpoints follow the old vertices, in the lexicographic order of their edges. */
public record Refinement(int levels, RefinementRule rule) {
    public static final int MOST_LEVELS = 30;

    /** The factor by which the number of simplices of a dimension grows. */
    public double growth(int dimension) {
        return Math.pow(2, (double) dimension * levels);
    }

    public SimplexMesh apply(SimplexMesh mesh) {
        int d = mesh.dimension();
        Limits.checkMesh("refining by " + levels + " levels", mesh.cellCount() * growth(d), d);
        double[] coordinates = mesh.coordinates();
        CellSplitter.Cells cells = new CellSplitter.Cells(d + 1, mesh.cells(), mesh.facetLabels());
        for (int level = 0; level < levels; level++) {
            cells = rule.sortsAt(level) ? cells.sorted() : cells;
            Edges edges = new Edges(cells.vertices(), d + 1, cell -> true);
            double[] old = coordinates;
            int[] ends = edges.ends();
            double[] atEnds = IntStream.range(0, ends.length * d)
                    .mapToDouble(at -> old[ends[at / d] * d + at % d])
                    .toArray();
            double[] squares = Edges.squaredLengths(atEnds, d);
            int[] midpoints = IntStream.range(old.length / d, old.length / d + squares.length)
                    .toArray();
            cells = new CellSplitter(
                            d,
                            rule,
                            edges,
                            midpoints,
                            squares,
                            DoubleStream.of(squares).max().orElseThrow())
                    .split(cells, cell -> true);
            coordinates = DoubleStream.concat(DoubleStream.of(old), DoubleStream.of(Edges.midpoints(atEnds, d)))
                    .toArray();
        }
        return new SimplexMesh(d, coordinates, cells.vertices(), cells.labels(), inherit(mesh.groups(), d));
    }

    /** The same groups, with the counts of the refined mesh. */
    public Groups inherit(Groups groups, int dimension) {
        long facets = (long) growth(dimension - 1);
        return new Groups(
                groups.all().stream()
                        .map(group -> new Group(
                                group.dimension(),
                                group.tag(),
                                group.name(),
                                group.members() * (long) growth(group.dimension())))
                        .toList(),
                groups.patches().stream()
                        .map(patch -> new Groups.Patch(
                                patch.groups(), patch.boundaryFacets() * facets, patch.interiorFacets() * facets))
                        .toList());
    }
}
