package org.pentaflow.io.gmsh;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.pentaflow.io.elements.MeshContent;
import org.pentaflow.io.elements.MeshInput;
import org.pentaflow.io.elements.Shape;

/** The entities, nodes and elements of format 4.1, where physical groups belong to entities. */
final class MshVersion4 {
    private record Entity(int dimension, int tag) {}

    private final MeshInput input;
    private final MeshContent content;
    private final Map<Entity, int[]> physicalTags = new HashMap<>();
    private final Set<Integer> partitionsSeen = new HashSet<>();
    private long partitions;

    MshVersion4(MeshInput input, MeshContent content) {
        this.input = input;
        this.content = content;
    }

    void readEntities(boolean partitioned) throws IOException {
        if (partitioned) {
            partitions = input.size();
            for (int ghosts = count(); ghosts > 0; ghosts--) {
                input.integer();
                input.integer();
            }
        }
        int[] counts = {count(), count(), count(), count()};
        for (int dimension = 0; dimension < 4; dimension++) {
            for (int k = 0; k < counts[dimension]; k++) {
                readEntity(dimension, partitioned);
            }
        }
        if (partitions > 1 && partitionsSeen.size() == 1) {
            content.warn("the file holds only one of " + partitions
                    + " partitions; for the whole mesh, save it without -part_split");
        }
    }

    void readNodes() throws IOException {
        for (int blocks = readHeader(); blocks > 0; blocks--) {
            int dimension = input.integer();
            input.integer();
            int parameters = input.integer() == 0 ? 0 : dimension;
            int nodes = count();
            for (int k = 0; k < nodes; k++) {
                content.addTag(input.size());
            }
            for (int k = 0; k < nodes; k++) {
                content.readPosition();
                skipReals(parameters);
            }
        }
        content.nodesDone();
    }

    void readElements() throws IOException {
        for (int blocks = readHeader(); blocks > 0; blocks--) {
            int[] groups = physicalTags.getOrDefault(new Entity(input.integer(), input.integer()), new int[0]);
            Shape.Type type = content.type(input.integer());
            for (int left = count(); left > 0; left--) {
                input.size();
                content.readElement(type, groups, true);
            }
        }
    }

    private void readEntity(int dimension, boolean partitioned) throws IOException {
        int tag = input.integer();
        int parentDimension = dimension;
        if (partitioned) {
            parentDimension = input.integer();
            input.integer();
            int[] owners = integers();
            if (owners.length == 1) {
                partitionsSeen.add(owners[0]);
            }
        }
        skipReals(dimension == 0 ? 3 : 6);
        int[] groups = Arrays.stream(integers()).map(Math::abs).distinct().toArray();
        if (dimension > 0) {
            integers();
        }
        // The interface between two partitions carries the groups of the region that it cuts.
        physicalTags.put(new Entity(dimension, tag), parentDimension == dimension ? groups : new int[0]);
    }

    /** The number of blocks; the total and the range of tags are not needed. */
    private int readHeader() throws IOException {
        int blocks = count();
        count();
        input.size();
        input.size();
        return blocks;
    }

    private int[] integers() throws IOException {
        IntArrayList values = new IntArrayList();
        for (int left = count(); left > 0; left--) {
            values.add(input.integer());
        }
        return values.toArray();
    }

    private void skipReals(int count) throws IOException {
        for (int k = 0; k < count; k++) {
            input.real();
        }
    }

    private int count() throws IOException {
        return input.count(input.size());
    }
}
