package org.pentaflow.parallel;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the cell across each facet of a mesh in slices, also where facets hang. */
final class FacetNeighbours {
    private FacetNeighbours() {}

    /**
     * Collective. For each facet of the slice, the global number of the cell whose facet is the same or holds it; -1 on
     * the boundary, and where the cells across are finer.
     */
    static int[] find(Communicator comm, RefinableMesh mesh) {
        MeshSlice slice = mesh.slice();
        int d = slice.dimension();
        int firstCell = slice.cellSlices().first(comm.rank());
        int[] inner = IntStream.range(0, slice.cells().length)
                .filter(facet -> slice.facetLabels()[facet] <= 0)
                .toArray();
        int[] vertices = new int[inner.length * d];
        Arrays.setAll(vertices, at -> {
            int facet = inner[at / d];
            return slice.cells()[facet - facet % (d + 1) + (facet + 1 + at % d) % (d + 1)];
        });
        SimplexDirectory facets = new SimplexDirectory(
                comm,
                vertices,
                d,
                IntStream.of(inner).map(facet -> firstCell + facet / (d + 1)).toArray());
        int[] neighbours = new int[slice.cells().length];
        Arrays.fill(neighbours, -1);
        Twins twins = Twins.of(comm, slice);
        Search search = new Search(d, inner, vertices);
        int[] partners = facets.partners();
        if (twins.width() > 0) {
            int[] across = facets.find(search.across(comm, twins));
            Arrays.setAll(partners, k -> twins.columnOf(slice.facetLabels()[inner[k]]) < 0 ? partners[k] : across[k]);
        }
        search = search.without(partners, neighbours);
        while (comm.any(search.facets.length > 0)) {
            search = search.parents(new Directory(comm, slice.vertices(), search.vertices)
                    .fetch(mesh.origins(), RefinableMesh.ORIGIN_WIDTH));
            search = search.without(facets.find(search.across(comm, twins)), neighbours);
        }
        return neighbours;
    }

    /** The facets that have no neighbour yet, each with the vertices of itself or of an ancestor. */
    private record Search(int corners, int[] facets, int[] vertices) {
        /** Collective. The vertices as the cell across has them. One that has no twin becomes a number that no vertex has. */
        int[] across(Communicator comm, Twins twins) {
            if (twins.width() == 0) {
                return vertices;
            }
            MeshSlice slice = twins.slice();
            int[] images = new Directory(comm, slice.vertices(), vertices).fetch(twins.images(), twins.width());
            return IntStream.range(0, vertices.length)
                    .map(at -> {
                        int column = twins.columnOf(slice.facetLabels()[facets[at / corners]]);
                        int image = column < 0 ? vertices[at] : images[at * twins.width() + column];
                        return image < 0 ? slice.vertices().total() : image;
                    })
                    .toArray();
        }

        /** Notes the cells that were found, and keeps the other facets. */
        Search without(int[] found, int[] neighbours) {
            IntArrayList open = new IntArrayList();
            IntArrayList openVertices = new IntArrayList();
            for (int k = 0; k < facets.length; k++) {
                neighbours[facets[k]] = found[k];
                if (found[k] < 0) {
                    open.add(facets[k]);
                    openVertices.add(vertices, k * corners, corners);
                }
            }
            return new Search(corners, open.toArray(), openVertices.toArray());
        }

        /** A parent facet is spanned by the ends of the youngest vertices and by the others. Facets with none drop out. */
        Search parents(int[] origins) {
            IntArrayList open = new IntArrayList();
            IntArrayList openVertices = new IntArrayList();
            for (int k = 0; k < facets.length; k++) {
                int youngest = IntStream.range(k * corners, (k + 1) * corners)
                        .map(at -> origins[3 * at + 2])
                        .max()
                        .orElseThrow();
                int[] parent = IntStream.range(k * corners, (k + 1) * corners)
                        .flatMap(at -> origins[3 * at + 2] == youngest
                                ? IntStream.of(origins[3 * at], origins[3 * at + 1])
                                : IntStream.of(vertices[at]))
                        .distinct()
                        .toArray();
                if (youngest > 0 && parent.length == corners) {
                    open.add(facets[k]);
                    openVertices.add(parent);
                }
            }
            return new Search(corners, open.toArray(), openVertices.toArray());
        }
    }
}
