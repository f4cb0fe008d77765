package org.pentaflow.core.mesh;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;

/** Checks a list of cells, and works out their boundary, facet labels and patches. Messages name no file. */
public final class MeshBuilder {
    public static final String FOLDED = "the mesh is folded";

    /** A cell is flat if its measure is below this share of its bounding box's, which no stretching of an axis changes. */
    private static final double FLAT = 1e-13;

    /** An extent below this share of the largest coordinate on its axis is round-off. */
    private static final double ROUND_OFF = 1e-15;

    private final int dimension;
    private final int corners;
    private final double[] coordinates;
    private final int[] cells;
    private final List<Group> groups = new ArrayList<>();
    private final List<int[]> members = new ArrayList<>();

    /** Takes over the arrays. Vertices keep their order; those in no cell are dropped. */
    public MeshBuilder(int dimension, double[] coordinates, int[] cells) {
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.cells = cells;
        corners = dimension + 1;
    }

    /** @param simplices the vertices of the group's members, which may repeat */
    public MeshBuilder group(int groupDimension, int tag, String name, int[] simplices) {
        int[] distinct = distinct(simplices, groupDimension + 1);
        groups.add(new Group(groupDimension, tag, name, distinct.length / (groupDimension + 1)));
        members.add(groupDimension == dimension - 1 ? distinct : new int[0]);
        return this;
    }

    /** The simplices without repeats, in their order. */
    public static int[] distinct(int[] simplices, int corners) {
        int[] first = SimplexTable.of(simplices, corners).firstEqual();
        int[] kept = new int[simplices.length];
        int length = 0;
        for (int simplex = 0; simplex < first.length; simplex++) {
            if (first[simplex] == simplex) {
                System.arraycopy(simplices, simplex * corners, kept, length, corners);
                length += corners;
            }
        }
        return length == kept.length ? kept : Arrays.copyOf(kept, length);
    }

    public SimplexMesh build(Consumer<String> warnings) {
        if (cells.length == 0) {
            throw new InputException("the mesh has no cells");
        }
        BitSet negative = checkMeasures();
        SimplexTable facets = SimplexTable.ofFacets(cells, corners);
        int[] first = facets.firstEqual();
        BitSet shared = sharedFacets(first);
        warnOfFolds(first, negative, warnings);
        List<List<Integer>> combinations = new ArrayList<>(List.of(List.of()));
        int[] labels = combineGroups(facets, combinations);
        List<Groups.Patch> patches = label(labels, first, shared, combinations);
        warnOfCoincidentVertices(labels, warnings);
        double[] used = dropUnusedVertices(dimension, coordinates, cells);
        return new SimplexMesh(dimension, used, cells, labels, new Groups(List.copyOf(groups), patches));
    }

    /** Returns the cells of negative orientation. */
    private BitSet checkMeasures() {
        BitSet negative = new BitSet();
        Bounds bounds = Bounds.of(coordinates, dimension);
        Simplex simplex = new Simplex(dimension);
        for (int first = 0; first < cells.length; first += corners) {
            double box = simplex.load(coordinates, cells, first).measure();
            for (int axis = 0; axis < dimension; axis++) {
                double extent = 0;
                for (int a = 1; a < corners; a++) {
                    extent = Math.max(extent, Math.abs(simplex.coordinate(a, axis) - simplex.coordinate(0, axis)));
                }
                double largest = Math.max(-bounds.low()[axis], bounds.high()[axis]);
                box = extent > ROUND_OFF * largest ? box / extent : 0;
            }
            if (!(box > FLAT)) {
                throw new InputException("a cell at " + place(cells[first]) + " has zero volume; remesh there");
            }
            negative.set(first / corners, simplex.signedMeasure() < 0);
        }
        return negative;
    }

    /** Two cells overlap if they lie on the same side of the facet that they share. */
    private void warnOfFolds(int[] first, BitSet negative, Consumer<String> warnings) {
        for (int facet = 0; facet < first.length; facet++) {
            if (first[facet] != facet && side(facet, negative) == side(first[facet], negative)) {
                warnings.accept(FOLDED + " at " + place(cells[facet]) + ", where cells overlap; remesh there");
                return;
            }
        }
    }

    /** The cell's orientation with the facet's vertices in ascending order, and then the opposite one. */
    private boolean side(int facet, BitSet negative) {
        int start = facet - facet % corners;
        int swaps = facet - start;
        for (int a = start; a < start + corners; a++) {
            for (int b = start; b < a; b++) {
                swaps += a != facet && b != facet && cells[b] > cells[a] ? 1 : 0;
            }
        }
        return negative.get(start / corners) ^ (swaps % 2 == 1);
    }

    private BitSet sharedFacets(int[] first) {
        BitSet shared = new BitSet(first.length);
        for (int facet = 0; facet < first.length; facet++) {
            if (first[facet] != facet) {
                int vertex = cells[facet % corners == 0 ? facet + 1 : facet - 1];
                if (cells[facet] == cells[first[facet]]) {
                    throw new InputException("a cell at " + place(vertex) + " is listed twice");
                }
                if (shared.get(first[facet])) {
                    throw new InputException("a facet at " + place(vertex)
                            + " is shared by three cells; the regions overlap there, so join them before meshing");
                }
                shared.set(first[facet]);
            }
        }
        return shared;
    }

    /** For the first copy of each facet, the index of its combination of groups. */
    private int[] combineGroups(SimplexTable facets, List<List<Integer>> combinations) {
        int[] combination = new int[cells.length];
        for (int group = 0; group < groups.size(); group++) {
            IntIntHashMap extended = new IntIntHashMap();
            int[] vertices = members.get(group);
            for (int at = 0; at < vertices.length; at += dimension) {
                int facet = facets.find(vertices, at);
                if (facet < 0) {
                    throw new InputException("group \"" + groups.get(group).name() + "\" has an element at "
                            + place(vertices[at]) + " that is not a facet of any cell; embed it in the domain, or put"
                            + " the cells beside it in a physical group");
                }
                if (!extended.containsKey(combination[facet])) {
                    extended.put(combination[facet], combinations.size());
                    combinations.add(Stream.concat(combinations.get(combination[facet]).stream(), Stream.of(group))
                            .toList());
                }
                combination[facet] = extended.get(combination[facet]);
            }
        }
        return combination;
    }

    /** Turns combinations into labels. */
    private static List<Groups.Patch> label(
            int[] labels, int[] first, BitSet shared, List<List<Integer>> combinations) {
        long[][] counts = new long[combinations.size()][2];
        for (int facet = 0; facet < first.length; facet++) {
            if (first[facet] == facet) {
                counts[labels[facet]][shared.get(facet) ? 1 : 0]++;
            }
        }
        counts[0][1] = 0;
        List<Groups.Patch> patches = new ArrayList<>();
        int[] patchOf = new int[counts.length];
        for (int k = 0; k < counts.length; k++) {
            if (counts[k][0] + counts[k][1] > 0) {
                patches.add(new Groups.Patch(combinations.get(k), counts[k][0], counts[k][1]));
                patchOf[k] = patches.size();
            }
        }
        for (int facet = 0; facet < first.length; facet++) {
            if (first[facet] != facet) {
                labels[facet] = labels[first[facet]];
            } else if (!shared.get(facet)) {
                labels[facet] = patchOf[labels[facet]];
            } else if (labels[facet] != 0) {
                labels[facet] = -patchOf[labels[facet]];
            }
        }
        return List.copyOf(patches);
    }

    /** Compares boundary vertices on a grid of 1e-9 of the mesh's extent. */
    private void warnOfCoincidentVertices(int[] labels, Consumer<String> warnings) {
        BitSet onBoundary = new BitSet();
        for (int facet = 0; facet < labels.length; facet++) {
            for (int step = 1; labels[facet] > 0 && step < corners; step++) {
                onBoundary.set(cells[facet - facet % corners + (facet % corners + step) % corners]);
            }
        }
        Bounds bounds = Bounds.of(coordinates, dimension);
        LongHashSet seen = new LongHashSet();
        int[] repeated = onBoundary.stream()
                .filter(vertex -> {
                    long key = 0;
                    for (int axis = 0; axis < dimension; axis++) {
                        double share =
                                (coordinates[vertex * dimension + axis] - bounds.low()[axis]) / bounds.extent(axis);
                        key = com.carrotsearch.hppc.BitMixer.mix64(key + 1 + Math.round(share * 1e9));
                    }
                    return !seen.add(key);
                })
                .toArray();
        if (repeated.length > 0) {
            warnings.accept(
                    repeated.length + " nodes coincide with others, as at " + place(repeated[0])
                            + ", so the cells there are not joined; unless that is a thin wall, merge them (in Gmsh: Coherence)");
        }
    }

    /** Renumbers the cells in place, and returns the coordinates of the vertices that they use, in their order. */
    public static double[] dropUnusedVertices(int dimension, double[] coordinates, int[] cells) {
        int[] numbers = new int[coordinates.length / dimension];
        for (int vertex : cells) {
            numbers[vertex] = 1;
        }
        double[] used = IntStream.range(0, coordinates.length)
                .filter(at -> numbers[at / dimension] == 1)
                .mapToDouble(at -> coordinates[at])
                .toArray();
        Arrays.parallelPrefix(numbers, Integer::sum);
        Arrays.setAll(cells, at -> numbers[cells[at]] - 1);
        return used;
    }

    private String place(int vertex) {
        return Places.describe(coordinates, vertex * dimension, dimension);
    }
}
