package org.pentaflow.core.carve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshBuilder;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slab.RandomMeshes;

class CarvingTest {
    @ParameterizedTest
    @CsvSource({"1, 9", "2, 9", "3, 6", "4, 4"})
    void ballsThatTouchWallsAndEachOtherLeaveASoundMesh(int d, int cells) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            List<Body> balls = IntStream.range(0, d == 1 ? 1 : 2)
                    .mapToObj(k -> ball(random.doubles(d).toArray(), 0.25 + 0.2 * random.nextDouble()))
                    .toList();
            CarvedMesh carved = Carving.carve(shuffled(d, cells, random), balls);
            SimplexMesh mesh = carved.mesh();
            assertThat(volume(mesh) + Arrays.stream(carved.removed()).sum()).isCloseTo(1, within(1e-12));
            List<String> folds = new ArrayList<>();
            SimplexMesh rebuilt =
                    new MeshBuilder(d, mesh.coordinates(), mesh.cells().clone()).build(folds::add);
            assertThat(folds).isEmpty();
            for (int facet = 0; facet < mesh.cells().length; facet++) {
                int label = mesh.facetLabels()[facet];
                if ((label > 0) != (rebuilt.facetLabels()[facet] > 0)) {
                    throw new AssertionError("facet " + facet + " of seed " + seed + " has the label " + label);
                }
                for (int a = 1; a <= d && label >= carved.labelOf(0); a++) {
                    int vertex = mesh.vertex(facet / (d + 1), (facet + a) % (d + 1));
                    double[] point = Arrays.copyOfRange(mesh.coordinates(), vertex * d, vertex * d + d);
                    assertThat(isNearASurface(balls, point, 0.15 / cells))
                            .as("seed %d", seed)
                            .isTrue();
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 16, 3.14159265359", "3, 10, 4.18879020479", "4, 6, 4.93480220054"})
    void theVolumeIsOfSecondOrder(int d, int cells, double unitBall) {
        double[] centre = new double[d];
        Arrays.setAll(centre, i -> 0.48 + 0.013 * i);
        double[] errors = IntStream.of(cells, 2 * cells)
                .mapToDouble(count -> Carving.carve(shuffled(d, count, new Random(1)), List.of(ball(centre, 0.42)))
                                .removed()[0]
                        - unitBall * Math.pow(0.42, d))
                .toArray();
        assertThat(errors[0] / errors[1]).isBetween(3.2, 5.0);
    }

    /** 3 * 0.1 is not 0.3, so round-off puts the vertices on either side. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aBlockOnTheGridKeepsItsCorners(int d) {
        Body block = new Body("block", x -> Arrays.stream(x).allMatch(entry -> Math.abs(entry - 0.5) < 0.2));
        CarvedMesh carved = Carving.carve(box(d, 10), List.of(block));
        assertThat(carved.removed()[0]).isCloseTo(Math.pow(0.4, d), within(1e-13));
        assertThat(carved.lostPart(0)).isEmpty();
    }

    @Test
    void aFinThinnerThanTheCellsIsNoticed() {
        Body hub = ball(new double[] {0.3, 0.51}, 0.2);
        Body finned = new Body("fin", hub.inside().or(x -> x[0] > 0.3 && Math.abs(x[1] - 0.52) < 0.006));
        assertThat(Carving.carve(box(2, 20), List.of(hub)).lostPart(0)).isEmpty();
        assertThat(Carving.carve(box(2, 20), List.of(finned))
                        .lostPart(0)
                        .orElseThrow()
                        .point()[0])
                .isGreaterThan(0.5);
    }

    @Test
    void aPlacementTurnsAndThenMoves() {
        double root = 1 / Math.sqrt(3);
        Placement placement = new Placement(
                new double[] {1, 0, 0}, new double[] {root, root, root}, 2 * Math.PI / 3, new double[] {0, 0, 5});
        assertThat(placement.toBody(new double[] {1, 1, 5}, 3)).containsExactly(new double[] {2, 0, 0}, within(1e-14));
    }

    @Test
    void aWindowOfTheMeshIsCarvedAsTheWholeIs() {
        SimplexMesh whole = BoxMesh.create(new double[3], new double[] {1, 1, 1}, new int[] {12, 12, 12});
        List<Body> ball =
                List.of(new Body("ball", x -> Math.hypot(Math.hypot(x[0] - 0.3, x[1] - 0.1), x[2] - 0.6) < 0.2));
        SimplexMesh window = MeshWindow.around(
                        whole, new Bounds(new double[] {0.1, -0.1, 0.4}, new double[] {0.5, 0.3, 0.8}))
                .orElseThrow();
        assertThat(window.cellCount()).isLessThan(whole.cellCount() / 3);
        CarvedMesh part = Carving.carve(window, ball);
        CarvedMesh all = Carving.carve(whole, ball);
        assertThat(part.removed()).containsExactly(all.removed(), within(1e-12));
        assertThat(part.mesh().groups().patch(part.labelOf(0)))
                .isEqualTo(all.mesh().groups().patch(all.labelOf(0)));
        assertThat(MeshWindow.around(whole, new Bounds(new double[] {2, 0, 0}, new double[] {3, 1, 1})))
                .isEmpty();
    }

    private static boolean isNearASurface(List<Body> bodies, double[] point, double distance) {
        Random random = new Random(0);
        boolean inside = new BodySearch(bodies, 0).at(point) != Body.NONE;
        return IntStream.range(0, 2000)
                .anyMatch(trial -> inside
                        != (new BodySearch(bodies, 0)
                                        .at(Arrays.stream(point)
                                                .map(x -> x + distance * (2 * random.nextDouble() - 1))
                                                .toArray())
                                != Body.NONE));
    }

    private static Body ball(double[] centre, double radius) {
        return new Body("ball", x -> {
            double squared = 0;
            for (int i = 0; i < x.length; i++) {
                squared += (x[i] - centre[i]) * (x[i] - centre[i]);
            }
            return squared < radius * radius;
        });
    }

    private static SimplexMesh box(int d, int cells) {
        return BoxMesh.create(
                new double[d],
                IntStream.range(0, d).mapToDouble(i -> 1).toArray(),
                IntStream.range(0, d).map(i -> cells).toArray());
    }

    private static SimplexMesh shuffled(int d, int cells, Random random) {
        LocalMesh local = RandomMeshes.cube(d, 1, cells, random);
        SimplexMesh mesh = local.mesh();
        int[] numbers = local.globalVertices();
        double[] coordinates = new double[mesh.coordinates().length];
        for (int at = 0; at < coordinates.length; at++) {
            coordinates[numbers[at / d] * d + at % d] = mesh.coordinates()[at];
        }
        return new SimplexMesh(
                d,
                coordinates,
                IntStream.of(mesh.cells()).map(vertex -> numbers[vertex]).toArray(),
                mesh.facetLabels(),
                mesh.groups());
    }

    private static double volume(SimplexMesh mesh) {
        Simplex simplex = new Simplex(mesh.dimension());
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> simplex.load(mesh, cell).measure())
                .sum();
    }
}
