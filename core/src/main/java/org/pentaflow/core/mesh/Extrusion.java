package org.pentaflow.core.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;

/** Sweeps a spatial mesh through time, and cuts each prism as an SST slab does. */
public final class Extrusion {
    private Extrusion() {}

    /** Vertices are numbered layer by layer. Groups are swept too, and the groups tmin and tmax are added. */
    public static SimplexMesh extrude(SimplexMesh mesh, double end, int layers) {
        return extrude(mesh, end, layers, cell -> cornersByNumber(mesh, cell));
    }

    /** One layer of unit duration, over a part of a mesh whose corners are in the order of their global numbers. */
    public static SimplexMesh layerOver(SimplexMesh part) {
        int[] order = IntStream.range(0, part.corners()).toArray();
        return extrude(part, 1, 1, cell -> order);
    }

    private static SimplexMesh extrude(SimplexMesh mesh, double end, int layers, IntFunction<int[]> cornerOrder) {
        int n = mesh.dimension();
        if (n > 3) {
            throw new InputException("a mesh of " + n + " dimensions cannot be extruded; the most is 3");
        }
        long count = (long) mesh.cellCount() * (n + 1) * layers;
        Limits.checkMesh("extruding by " + layers + " layers", (double) count, n + 1);
        int[] cells = new int[(int) count * (n + 2)];
        int[] labels = new int[cells.length];
        int vertices = mesh.vertexCount();
        int firstTime = mesh.groups().patches().size() + 1;
        int at = 0;
        for (int layer = 0; layer < layers; layer++) {
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                int[] order = cornerOrder.apply(cell);
                // Simplex k has the vertices k..n at the bottom, then 0..k at the top.
                for (int k = 0; k <= n; k++) {
                    for (int j = k; j <= k + n + 1; j++) {
                        int corner = order[j % (n + 1)];
                        cells[at] = mesh.vertex(cell, corner) + (layer + j / (n + 1)) * vertices;
                        labels[at++] = j % (n + 1) == k ? 0 : mesh.facetLabel(cell, corner);
                    }
                    labels[at - 1] = k == 0 && layer == 0 ? firstTime : 0;
                    labels[at - n - 2] = k == n && layer == layers - 1 ? firstTime + 1 : 0;
                }
            }
        }
        double[] coordinates = new double[vertices * (layers + 1) * (n + 1)];
        Arrays.setAll(coordinates, k -> {
            int vertex = k / (n + 1);
            int layer = vertex / vertices;
            return k % (n + 1) == n
                    ? end * ((double) layer / layers)
                    : mesh.coordinates()[vertex % vertices * n + k % (n + 1)];
        });
        return new SimplexMesh(n + 1, coordinates, cells, labels, sweep(mesh, layers));
    }

    private static int[] cornersByNumber(SimplexMesh mesh, int cell) {
        int[] order = new int[mesh.corners()];
        for (int a = 0; a < order.length; a++) {
            int rank = 0;
            for (int b = 0; b < order.length; b++) {
                rank += mesh.vertex(cell, b) < mesh.vertex(cell, a) ? 1 : 0;
            }
            order[rank] = a;
        }
        return order;
    }

    private static Groups sweep(SimplexMesh mesh, int layers) {
        int n = mesh.dimension();
        List<Group> all = new ArrayList<>();
        List<Groups.Patch> patches = new ArrayList<>();
        for (Group group : mesh.groups().all()) {
            all.add(new Group(
                    group.dimension() + 1,
                    group.tag(),
                    group.name(),
                    group.members() * (group.dimension() + 1) * layers));
        }
        for (Groups.Patch patch : mesh.groups().patches()) {
            patches.add(new Groups.Patch(
                    patch.groups(), patch.boundaryFacets() * n * layers, patch.interiorFacets() * n * layers));
        }
        int tag = all.stream().mapToInt(Group::tag).max().orElse(0);
        for (String name : List.of("tmin", "tmax")) {
            patches.add(new Groups.Patch(List.of(all.size()), mesh.cellCount(), 0));
            all.add(new Group(n, ++tag, name, mesh.cellCount()));
        }
        return new Groups(all, patches, mesh.groups().periodic());
    }
}
