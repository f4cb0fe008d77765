package org.pentaflow.jobs.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.Orientation;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

class SketchTest {
    /** Each cell has its own points, as in a DG result. Merged triangles may fold over, so their areas count with their signs. The outline has 240 points. */
    @ParameterizedTest
    @ValueSource(ints = {300, 1500, 100_000})
    void aSketchKeepsTheAreaAndTheOutline(int most) {
        SimplexMesh box = BoxMesh.create(new double[2], new double[] {2, 1}, new int[] {80, 40});
        int[] cells = Orientation.positive(box.cells(), 2, box.cells(), box.coordinates(), 2);
        double[] corners = IntStream.range(0, 2 * cells.length)
                .mapToDouble(at -> box.coordinates()[2 * cells[at / 2] + at % 2])
                .toArray();
        Sketch sketch = Sketch.of(
                new SimplexMesh(
                        2, corners, IntStream.range(0, box.cells().length).toArray(), box.facetLabels(), box.groups()),
                most);
        assertThat(sketch.sources().length).isLessThanOrEqualTo(most);
        assertThat(measure(corners, sketch, sketch.triangles(), 3)).isCloseTo(2, within(0.05));
        assertThat(measure(corners, sketch, sketch.outline(), 2)).isCloseTo(6, within(most > 2 * 240 ? 1e-12 : 0.15));
    }

    /** A slit of one cell's width runs along the box, and no triangle may bridge it. */
    @ParameterizedTest
    @ValueSource(ints = {900, 1100, 1500, 2100})
    void noTriangleCrossesAThinBody(int most) {
        SimplexMesh box = BoxMesh.create(new double[2], new double[] {80, 41}, new int[] {80, 41});
        double[] x = box.coordinates();
        int[] cells = IntStream.range(0, box.cellCount())
                .mapToObj(cell -> Arrays.copyOfRange(box.cells(), 3 * cell, 3 * cell + 3))
                .filter(corners -> staysOnOneSide(x, corners))
                .flatMapToInt(IntStream::of)
                .toArray();
        Sketch sketch = Sketch.of(new SimplexMesh(2, x, cells, new int[cells.length], box.groups()), most);
        assertThat(sketch.sources().length).isLessThanOrEqualTo(most);
        assertThat(IntStream.range(0, sketch.triangles().length / 3)
                        .mapToObj(triangle -> IntStream.range(3 * triangle, 3 * triangle + 3)
                                .map(at -> sketch.sources()[sketch.triangles()[at]])
                                .toArray()))
                .isNotEmpty()
                .allMatch(corners -> staysOnOneSide(x, corners));
    }

    private static boolean staysOnOneSide(double[] x, int[] corners) {
        return IntStream.of(corners)
                        .mapToObj(vertex -> x[2 * vertex + 1] > 13.5)
                        .distinct()
                        .count()
                == 1;
    }

    private static double measure(double[] coordinates, Sketch sketch, int[] points, int corners) {
        int[] vertices =
                IntStream.of(points).map(point -> sketch.sources()[point]).toArray();
        return IntStream.iterate(0, at -> at < points.length, at -> at + corners)
                .mapToDouble(at -> corners == 3
                        ? new Simplex(2).load(coordinates, vertices, at).signedMeasure()
                        : Math.hypot(
                                coordinates[2 * vertices[at]] - coordinates[2 * vertices[at + 1]],
                                coordinates[2 * vertices[at] + 1] - coordinates[2 * vertices[at + 1] + 1]))
                .sum();
    }
}
