package org.pentaflow.core.mesh;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The groups of a mesh, and the patches into which they divide its facets. A patch is one combination of groups, so a
 * facet has one patch however many groups it is in.
 *
 * <p>Each facet of each cell carries a label: 0 for an interior facet in no group, {@code +k} for a boundary facet of
 * patch k, {@code -k} for an interior facet of patch k. Patches count from 1.
 *
 * @param all the groups of every dimension
 * @param patches the patches that occur: entry {@code k - 1} is patch k
 * @param periodic the pairs of sides that have been joined. Their facets count as interior.
 */
public record Groups(List<Group> all, List<Patch> patches, List<PeriodicPair> periodic) {
    private static final double[] NO_SHIFT = new double[0];

    public Groups(List<Group> all, List<Patch> patches) {
        this(all, patches, List.of());
    }

    /** From a facet with this label to its image, over the axes of space; empty if it has none. */
    public double[] shiftOf(int label) {
        for (int k = 0; label < 0 && k < periodic.size(); k++) {
            PeriodicPair pair = periodic.get(k);
            if (pair.holds(-label)) {
                return pair.from().contains(-label)
                        ? pair.shift()
                        : DoubleStream.of(pair.shift()).map(entry -> -entry).toArray();
            }
        }
        return NO_SHIFT;
    }

    /**
     * @param groups ascending indices into {@link Groups#all}; empty for the boundary facets that are in no group
     */
    public record Patch(List<Integer> groups, long boundaryFacets, long interiorFacets) {}

    public Patch patch(int label) {
        return patches.get(Math.abs(label) - 1);
    }

    /** Whether a facet with this label is on the boundary, and in a group with this tag. */
    public boolean hasTag(int label, int tag) {
        return label > 0
                && patch(label).groups().stream()
                        .anyMatch(group -> all.get(group).tag() == tag);
    }
}
