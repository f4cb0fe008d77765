package org.pentaflow.core.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;

/** The boundary facets on the axis of a mesh of {@link Symmetry#AXIAL} symmetry. They keep their groups, and join one more, which needs no condition. */
public final class AxisFacets {
    /** No mesh file has groups with negative tags. */
    private static final int TAG = -3;

    /** A radius below this share of the largest is 0, but for the rounding of its file. */
    private static final double TOLERANCE = 1e-9;

    private AxisFacets() {}

    /** For a mesh that has been through {@link #mark}. */
    public static boolean has(Groups groups, int label) {
        return groups.hasTag(label, TAG);
    }

    /** Refuses a mesh that crosses the axis. */
    public static SimplexMesh mark(SimplexMesh mesh) {
        int d = mesh.dimension();
        double[] coordinates = snapped(mesh);
        Groups groups = mesh.groups();
        List<Groups.Patch> patches = new ArrayList<>(groups.patches());
        Map<Integer, Integer> moved = new HashMap<>();
        int[] labels = mesh.facetLabels().clone();
        long count = 0;
        for (int facet = 0; facet < labels.length; facet++) {
            int first = facet - facet % (d + 1);
            int opposite = facet;
            if (labels[facet] > 0
                    && !has(groups, labels[facet])
                    && IntStream.rangeClosed(first, first + d)
                            .allMatch(
                                    at -> at == opposite || coordinates[mesh.cells()[at] * d + Symmetry.RADIAL] == 0)) {
                recount(patches, labels[facet], -1);
                labels[facet] = moved.computeIfAbsent(labels[facet], label -> {
                    patches.add(new Groups.Patch(
                            Stream.concat(
                                            groups.patch(label).groups().stream(),
                                            Stream.of(groups.all().size()))
                                    .toList(),
                            0,
                            0));
                    return patches.size();
                });
                recount(patches, labels[facet], 1);
                count++;
            }
        }
        List<Group> all = new ArrayList<>(groups.all());
        if (count > 0) {
            all.add(new Group(d - 1, TAG, "the axis", count));
        }
        return new SimplexMesh(d, coordinates, mesh.cells(), labels, new Groups(all, patches, groups.periodic()));
    }

    private static double[] snapped(SimplexMesh mesh) {
        int d = mesh.dimension();
        double[] coordinates = mesh.coordinates().clone();
        double tolerance = TOLERANCE * Bounds.of(coordinates, d).extent(Symmetry.RADIAL);
        for (int at = Symmetry.RADIAL; at < coordinates.length; at += d) {
            if (coordinates[at] < -tolerance) {
                throw new InputException(
                        "the mesh crosses the axis, as at " + Places.describe(coordinates, at - Symmetry.RADIAL, 2)
                                + "; with mesh.axisymmetric, x is the axis and y the radius, so mesh only the half with y >= 0");
            }
            coordinates[at] = coordinates[at] <= tolerance ? 0 : coordinates[at];
        }
        return coordinates;
    }

    private static void recount(List<Groups.Patch> patches, int label, int change) {
        Groups.Patch old = patches.get(label - 1);
        patches.set(label - 1, new Groups.Patch(old.groups(), old.boundaryFacets() + change, old.interiorFacets()));
    }
}
