package org.pentaflow.core.mesh;

import java.util.ArrayList;
import java.util.List;

/**
 * The boundary facets at the first and the last time of a space-time mesh. They take no condition, so they leave their
 * groups for two patches of their own.
 *
 * @param first the label of the facets at the first time
 */
public record TimeCaps(int first, int last) {
    /** No mesh file has groups with negative tags. */
    private static final int FIRST_TAG = -1;

    private static final int LAST_TAG = -2;
    /** Times that differ by less than this share of the mesh's duration are the same, but for the rounding of its file. */
    private static final double TOLERANCE = 1e-9;

    /** The labels in a mesh that has been through {@link #mark}; in any other they match no boundary facet. */
    public static TimeCaps of(Groups groups) {
        int count = groups.patches().size();
        return groups.hasTag(count, LAST_TAG) ? new TimeCaps(count - 1, count) : new TimeCaps(count + 1, count + 2);
    }

    public static boolean isCap(Group group) {
        return group.tag() < 0;
    }

    /** Whether the label is that of a boundary facet that needs a condition. */
    public boolean isLateral(int label) {
        return label > 0 && label != first && label != last;
    }

    public static SimplexMesh mark(SimplexMesh mesh) {
        Groups groups = mesh.groups();
        TimeCaps caps = of(groups);
        if (caps.last == groups.patches().size()) {
            return mesh;
        }
        Bounds bounds = Bounds.of(mesh.coordinates(), mesh.dimension());
        int[] labels = mesh.facetLabels().clone();
        long[] counts = new long[caps.last + 1];
        for (int facet = 0; facet < labels.length; facet++) {
            if (labels[facet] > 0) {
                labels[facet] = liesAt(mesh, facet, bounds.firstTime(), bounds)
                        ? caps.first
                        : liesAt(mesh, facet, bounds.lastTime(), bounds) ? caps.last : labels[facet];
                counts[labels[facet]]++;
            }
        }
        List<Group> all = new ArrayList<>(groups.all());
        List<Groups.Patch> patches = new ArrayList<>();
        groups.patches()
                .forEach(patch -> patches.add(
                        new Groups.Patch(patch.groups(), counts[patches.size() + 1], patch.interiorFacets())));
        patches.add(new Groups.Patch(List.of(all.size()), counts[caps.first], 0));
        all.add(new Group(mesh.dimension() - 1, FIRST_TAG, "first time", counts[caps.first]));
        patches.add(new Groups.Patch(List.of(all.size()), counts[caps.last], 0));
        all.add(new Group(mesh.dimension() - 1, LAST_TAG, "last time", counts[caps.last]));
        return new SimplexMesh(
                mesh.dimension(),
                mesh.coordinates(),
                mesh.cells(),
                labels,
                new Groups(all, patches, groups.periodic()));
    }

    private static boolean liesAt(SimplexMesh mesh, int facet, double time, Bounds bounds) {
        int d = mesh.dimension();
        for (int a = 0; a <= d; a++) {
            double own = mesh.coordinates()[mesh.vertex(facet / (d + 1), a) * d + d - 1];
            if (a != facet % (d + 1) && Math.abs(own - time) > TOLERANCE * bounds.extent(d - 1)) {
                return false;
            }
        }
        return true;
    }
}
