package org.pentaflow.io.foreign;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pentaflow.io.elements.MeshContent;
import org.pentaflow.io.elements.MeshInput;
import org.pentaflow.io.elements.Shape;

/** Elements that wait for the end of their file, since their nodes or their groups may follow them. */
final class ElementList {
    private static final int[] NO_GROUPS = {};

    private final MeshInput input;

    private final Map<Integer, int[]> singleGroups = new HashMap<>();
    private final List<Shape.Type> types = new ArrayList<>();
    private final List<int[]> groups = new ArrayList<>();
    private final LongArrayList corners = new LongArrayList();
    private final LongArrayList places = new LongArrayList();

    ElementList(MeshInput input) {
        this.input = input;
    }

    /**
     * Returns the element's index.
     *
     * @param cornerPlaces where the corners stand among the nodes; none if they come first
     */
    int add(Shape shape, long[] nodes, int... cornerPlaces) {
        for (int k = 0; k < shape.corners; k++) {
            corners.add(nodes[cornerPlaces.length == 0 ? k : cornerPlaces[k]]);
        }
        Shape.Type last = types.isEmpty() ? null : types.get(types.size() - 1);
        types.add(
                last != null && last.shape() == shape && last.nodes() == nodes.length
                        ? last
                        : new Shape.Type(shape, nodes.length));
        groups.add(NO_GROUPS);
        places.add(input.place());
        return types.size() - 1;
    }

    int size() {
        return types.size();
    }

    int dimensionOf(int element) {
        return types.get(element).shape().dimension;
    }

    void putInGroup(int element, int tag) {
        int[] before = groups.get(element);
        groups.set(
                element,
                before.length == 0
                        ? singleGroups.computeIfAbsent(tag, key -> new int[] {key})
                        : IntStream.concat(IntStream.of(before), IntStream.of(tag))
                                .distinct()
                                .toArray());
    }

    /** Once the content has all its nodes. */
    MeshContent addTo(MeshContent content) {
        content.nodesDone();
        int first = 0;
        for (int element = 0; element < size(); element++) {
            long[] tags = Arrays.copyOfRange(
                    corners.buffer, first, first + types.get(element).shape().corners);
            for (long tag : tags) {
                if (!content.hasNode(tag)) {
                    throw input.errorAt(
                            places.get(element), "an element uses node " + tag + ", which the file does not have");
                }
            }
            content.addElement(types.get(element), tags, groups.get(element));
            first += tags.length;
        }
        return content;
    }
}
