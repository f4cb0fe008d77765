package org.pentaflow.core.mesh;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.BlockGraph;

/** Finds faces within the domain that join no two cells, and so would act as walls. Faces in a group are taken to be meant. */
public final class Seams {
    /** A facet touches a cell that is nearer than this share of its own cell's height. */
    private static final double TOUCH = 0.02;

    private final SimplexMesh mesh;
    private final int d;
    private final Simplex simplex;
    /** The boundary's facets in no group, as {@code cell * corners + corner}. */
    private final int[] loose;

    private Seams(SimplexMesh mesh) {
        this.mesh = mesh;
        d = mesh.dimension();
        simplex = new Simplex(d);
        int[] labels = mesh.facetLabels();
        loose = IntStream.range(0, labels.length)
                .filter(facet -> labels[facet] > 0
                        && mesh.groups().patch(labels[facet]).groups().isEmpty())
                .toArray();
    }

    /** Words for a warning, if there are any. */
    public static Optional<String> find(SimplexMesh mesh) {
        Seams seams = new Seams(mesh);
        return seams.loose.length == 0 ? Optional.empty() : seams.touching().or(seams::holes);
    }

    private Optional<String> touching() {
        int[] cells = IntStream.range(0, mesh.cells().length)
                .filter(facet -> mesh.facetLabels()[facet] > 0)
                .map(facet -> facet / (d + 1))
                .distinct()
                .toArray();
        int[] corners = IntStream.of(cells)
                .flatMap(cell -> Arrays.stream(mesh.cells(), cell * (d + 1), (cell + 1) * (d + 1)))
                .toArray();
        BoxTree tree = new BoxTree(PeriodicSides.pointsOf(mesh, corners), d + 1, d);
        int[] found = IntStream.of(loose)
                .filter(facet -> {
                    double[] point = beyond(facet, TOUCH);
                    return tree.holding(point, item -> {
                                simplex.load(mesh, cells[item]);
                                return IntStream.rangeClosed(0, d)
                                        .allMatch(corner -> simplex.barycentric(corner, point) > -1e-9);
                            })
                            >= 0;
                })
                .toArray();
        return found.length == 0
                ? Optional.empty()
                : Optional.of(found.length + " faces have cells on both sides but do not join them, as at "
                        + Places.describe(beyond(found[0], 0), 0, d)
                        + ", so they act as walls. Hanging nodes do that, and hexahedra beside tetrahedra with no pyramids"
                        + " between them; make the mesh conform, or put a thin wall in a group");
    }

    /** A missing tetrahedron or pyramid leaves a vertex with three or four faces round it, and a base that faces it. */
    private Optional<String> holes() {
        if (d != 3) {
            return Optional.empty();
        }
        int[] triangles = IntStream.of(loose)
                .flatMap(facet ->
                        IntStream.range(1, 4).map(step -> mesh.cells()[facet - facet % 4 + (facet + step) % 4]))
                .toArray();
        SimplexTable table = SimplexTable.of(triangles, 3);
        BlockGraph edges = BlockGraph.ofElements(triangles, 3, mesh.vertexCount());
        for (int k = 0; k < loose.length; k++) {
            int[] base = Arrays.copyOfRange(triangles, 3 * k, 3 * k + 3);
            for (int entry = edges.rowStart()[base[0]]; entry < edges.rowStart()[base[0] + 1]; entry++) {
                int apex = edges.columns()[entry];
                // Of the edges of a pyramid's half base, two are joined to the apex by a face.
                if (IntStream.of(base).noneMatch(vertex -> vertex == apex)
                        && IntStream.range(0, 3)
                                        .filter(a -> table.find(new int[] {apex, base[a], base[(a + 1) % 3]}, 0) >= 0)
                                        .count()
                                >= 2
                        && faces(loose[k], apex)
                        && isClosed(table, edges, base, apex)) {
                    return Optional.of(
                            "the mesh has holes the shape of one cell, as at "
                                    + Places.describe(beyond(loose[k], 0), 0, d)
                                    + ", whose faces act as walls. Its writer may have left out the pyramids, as Salome does in UNV; export another format");
                }
            }
        }
        return Optional.empty();
    }

    /** Whether each edge of the base is joined to the apex: by a face, or by the other half of a pyramid. */
    private static boolean isClosed(SimplexTable table, BlockGraph edges, int[] base, int apex) {
        return IntStream.range(0, 3).allMatch(a -> {
            int one = base[a];
            int two = base[(a + 1) % 3];
            return table.find(new int[] {apex, one, two}, 0) >= 0
                    || Arrays.stream(edges.columns(), edges.rowStart()[one], edges.rowStart()[one + 1])
                            .filter(other -> other != apex && IntStream.of(base).noneMatch(vertex -> vertex == other))
                            .anyMatch(other -> Stream.of(
                                            new int[] {one, two, other},
                                            new int[] {apex, one, other},
                                            new int[] {apex, two, other})
                                    .allMatch(triangle -> table.find(triangle, 0) >= 0));
        });
    }

    private boolean faces(int facet, int vertex) {
        return simplex.load(mesh, facet / 4)
                        .barycentric(facet % 4, Arrays.copyOfRange(mesh.coordinates(), 3 * vertex, 3 * vertex + 3))
                < -1e-9;
    }

    /** The facet's centre, moved away from the opposite corner by a share of the way. */
    private double[] beyond(int facet, double share) {
        double[] point = new double[d];
        int first = facet - facet % (d + 1);
        for (int at = 0; at < (d + 1) * d; at++) {
            int corner = first + at / d;
            point[at % d] += (corner == facet ? -share : (1 + share) / d)
                    * mesh.coordinates()[mesh.cells()[corner] * d + at % d];
        }
        return point;
    }
}
