package org.pentaflow.core.carve;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.MeshBuilder;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.SimplexTable;
import org.pentaflow.core.refine.Edges;

/**
 * Cuts bodies out of a mesh of any dimension. Each crossed edge is split at the surface. All cells split their edges
 * in one order, so neighbours conform.
 */
public final class Carving {
    private final SimplexMesh mesh;
    private final List<Body> bodies;
    private final BodySearch search;
    private final int d;
    private final Simplex simplex;

    /** These three are over the mesh's vertices, and then the new ones. */
    private final double[] coordinates;

    private final int[] sides;
    private final int[] bodyOf;

    private final LongIntHashMap vertexOnEdge = new LongIntHashMap();
    private final IntArrayList cells = new IntArrayList();
    private final IntArrayList labels = new IntArrayList();
    private final double[] removed;

    private Carving(SimplexMesh mesh, List<Body> bodies) {
        this.mesh = mesh;
        this.bodies = bodies;
        d = mesh.dimension();
        simplex = new Simplex(d);
        removed = new double[bodies.size()];
        search = new BodySearch(bodies, 0);
        Crossings crossings = new Crossings(mesh, search);
        double[] snapped = Snapping.apply(mesh, crossings);
        List<Crossings.Root> roots =
                crossings.roots.stream().filter(crossings::stands).toList();
        int count = mesh.vertexCount() + roots.size();
        coordinates = Arrays.copyOf(snapped, count * d);
        sides = Arrays.copyOf(crossings.sides, count);
        bodyOf = Arrays.copyOf(crossings.bodyOf, count);
        int vertex = mesh.vertexCount();
        for (Crossings.Root root : roots) {
            System.arraycopy(
                    crossings.between(root.outer(), root.inner(), root.share()), 0, coordinates, vertex * d, d);
            sides[vertex] = Crossings.ON;
            bodyOf[vertex] = root.body();
            vertexOnEdge.put(Edges.pack(root.outer(), root.inner()), vertex++);
        }
    }

    /** The mesh keeps its labels, and the order of its vertices. Each body adds a group and a patch. */
    public static CarvedMesh carve(SimplexMesh mesh, List<Body> bodies) {
        return new Carving(mesh, bodies).run();
    }

    private CarvedMesh run() {
        IntArrayList origins = new IntArrayList();
        for (int first = 0; first < mesh.cells().length; first += d + 1) {
            CellCut.split(
                    Arrays.copyOfRange(mesh.cells(), first, first + d + 1),
                    Arrays.copyOfRange(mesh.facetLabels(), first, first + d + 1),
                    sides,
                    vertexOnEdge,
                    this::keepIfOutside);
            while (origins.size() < cells.size() / (d + 1)) {
                origins.add(first / (d + 1));
            }
        }
        int[] kept = cells.toArray();
        int[] facetLabels = labels.toArray();
        Groups groups = labelSurface(kept, facetLabels);
        double[] used = MeshBuilder.dropUnusedVertices(d, coordinates, kept);
        return new CarvedMesh(new SimplexMesh(d, used, kept, facetLabels, groups), bodies, removed, origins.toArray());
    }

    private void keepIfOutside(int[] cell, int[] facets) {
        int side = 0;
        for (int vertex : cell) {
            side += sides[vertex];
        }
        if (side > 0 || (side == 0 && search.at(Crossings.centre(coordinates, d, cell, 0)) == Body.NONE)) {
            cells.add(cell);
            labels.add(facets);
        } else {
            removed[CellCut.commonestBody(bodyOf, bodies.size(), cell, -1)] +=
                    simplex.load(coordinates, cell, 0).measure();
        }
    }

    /** Gives the inner facets that have lost their neighbour to the bodies, and counts all patches anew. */
    private Groups labelSurface(int[] kept, int[] facetLabels) {
        int[] copies = SimplexTable.ofFacets(kept, d + 1).copies();
        int old = mesh.groups().patches().size();
        long[][] counts = new long[old + bodies.size() + 1][2];
        for (int facet = 0; facet < copies.length; facet++) {
            if (copies[facet] == 1 && facetLabels[facet] <= 0) {
                int corner = facet % (d + 1);
                facetLabels[facet] = old
                        + 1
                        + CellCut.commonestBody(
                                bodyOf,
                                bodies.size(),
                                Arrays.copyOfRange(kept, facet - corner, facet - corner + d + 1),
                                corner);
            }
            if (copies[facet] > 0) {
                counts[Math.abs(facetLabels[facet])][copies[facet] - 1]++;
            }
        }
        List<Group> all = new ArrayList<>(mesh.groups().all());
        List<Groups.Patch> patches = new ArrayList<>();
        for (int label = 1; label < counts.length; label++) {
            List<Integer> groups = label <= old ? mesh.groups().patch(label).groups() : List.of(all.size());
            patches.add(new Groups.Patch(groups, counts[label][0], counts[label][1]));
            if (label > old) {
                int tag = all.stream().mapToInt(Group::tag).max().orElse(0) + 1;
                all.add(new Group(d - 1, tag, bodies.get(label - old - 1).name(), 0));
            }
        }
        return new Groups(
                IntStream.range(0, all.size())
                        .mapToObj(index -> recounted(all.get(index), index, patches))
                        .toList(),
                patches);
    }

    private Group recounted(Group group, int index, List<Groups.Patch> patches) {
        long facets = patches.stream()
                .filter(patch -> patch.groups().contains(index))
                .mapToLong(patch -> patch.boundaryFacets() + patch.interiorFacets())
                .sum();
        return group.dimension() == d - 1 ? new Group(d - 1, group.tag(), group.name(), facets) : group;
    }
}
