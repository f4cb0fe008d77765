package org.pentaflow.core.mesh;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The meshes that go by a name. Cells list their vertices in ascending order. */
public final class BuiltInMeshes {
    public static final List<String> NAMES = List.of("pentatope", "cube96", "kuhn2", "kuhn3", "kuhn4");
    private static final int CORNERS = 16;
    private static final int CENTRE = 24;

    private BuiltInMeshes() {}

    public static SimplexMesh create(String name) {
        if (name.startsWith("kuhn")) {
            int d = Integer.parseInt(name.substring("kuhn".length()));
            return BoxMesh.create(
                    new double[d],
                    DoubleStream.generate(() -> 1).limit(d).toArray(),
                    IntStream.generate(() -> 1).limit(d).toArray());
        }
        return name.equals("cube96")
                ? cube96()
                : new MeshBuilder(
                                4,
                                IntStream.range(0, 20)
                                        .mapToDouble(at -> at / 4 == at % 4 + 1 ? 1 : 0)
                                        .toArray(),
                                new int[] {0, 1, 2, 3, 4})
                        .build(warning -> {});
    }

    /**
     * The corner with coordinates x_i has the number Σ 2^i x_i. Then come the centres of the eight sides, and of the cube.
     * Each cell joins a triangle to the centre of a side that holds it, and to the cube's.
     */
    private static SimplexMesh cube96() {
        double[] coordinates = new double[4 * (CENTRE + 1)];
        Arrays.setAll(coordinates, at -> {
            int side = at / 4 - CORNERS;
            return side < 0 ? ((at / 4) >> (at % 4)) & 1 : side / 2 == at % 4 ? side % 2 : 0.5;
        });
        IntArrayList cells = new IntArrayList();
        List<int[]> sides =
                IntStream.range(0, 8).mapToObj(BuiltInMeshes::tetrahedraOfSide).toList();
        for (int[] side : sides) {
            for (int first = 0; first < side.length; first += 4) {
                cells.add(side, first, 4);
                cells.add(CENTRE);
            }
        }
        MeshBuilder builder = new MeshBuilder(4, coordinates, cells.toArray());
        for (int side = 0; side < sides.size(); side++) {
            builder.group(3, side + 1, BoxMesh.sideName(side), sides.get(side));
        }
        return builder.build(warning -> {});
    }

    /** Each square is cut along the diagonal that misses its lowest corner. */
    private static int[] tetrahedraOfSide(int side) {
        IntArrayList tetrahedra = new IntArrayList();
        for (int square = 0; square < 8; square++) {
            if (square / 2 != side / 2) {
                int lowest = ((side % 2) << (side / 2)) | ((square % 2) << (square / 2));
                int along = (CORNERS - 1) ^ (1 << (side / 2)) ^ (1 << (square / 2));
                int one = lowest | Integer.lowestOneBit(along);
                int other = lowest | Integer.highestOneBit(along);
                tetrahedra.add(lowest, one, other, CORNERS + side);
                tetrahedra.add(one, other, lowest | along, CORNERS + side);
            }
        }
        return tetrahedra.toArray();
    }
}
