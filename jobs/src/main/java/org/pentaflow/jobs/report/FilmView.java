package org.pentaflow.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.text.Json;
import org.pentaflow.jobs.picture.Plane;
import org.pentaflow.jobs.picture.Sketch;

/** The frames of a {@link Film} in one plane, or of a run in 1D or 2D. */
final class FilmView {
    /** A frame's mesh in the plane. */
    private record Flat(SimplexMesh source, SimplexMesh mesh, UnaryOperator<double[]> carry) {}

    private final Optional<Plane> plane;
    private final List<String> names;
    private final List<Object> meshes = new ArrayList<>();
    private final List<Object> frames = new ArrayList<>();
    private final double[] origin;

    /** Of a value, between its frame's least and largest. */
    private final int bytes;

    private Flat present;
    private @Nullable Sketch presentSketch;

    FilmView(Optional<Plane> plane, SimplexMesh lastMesh, List<String> names, int bytes) {
        this.plane = plane;
        this.names = names;
        this.bytes = bytes;
        present = flatten(lastMesh);
        origin = present.mesh.vertexCount() == 0
                ? new double[2]
                : Arrays.copyOf(present.mesh.coordinates(), present.mesh.dimension());
    }

    /** Before any frame is added, those of the last mesh. */
    int points() {
        return present.mesh.vertexCount();
    }

    void add(double time, SimplexMesh mesh, Map<String, double[]> scalars, int mostPoints) {
        if (presentSketch == null || !isSame(mesh, present.source)) {
            present = isSame(mesh, present.source) ? present : flatten(mesh);
            presentSketch = Sketch.of(present.mesh, mostPoints);
            addMesh(present.mesh, presentSketch);
        }
        addFrame(time, scalars, present, presentSketch);
    }

    Map<String, Object> json(int dimension) {
        return Json.object(
                "axes",
                IntStream.range(0, dimension)
                        .filter(axis -> axis != plane.map(Plane::axis).orElse(-1))
                        .mapToObj(axis -> "xyz".substring(axis, axis + 1))
                        .toList(),
                "plane",
                plane.map(cut -> cut.describe() + " m").orElse(""),
                "origin",
                origin,
                "meshes",
                meshes,
                "frames",
                frames);
    }

    private static boolean isSame(SimplexMesh one, SimplexMesh other) {
        return Arrays.equals(one.coordinates(), other.coordinates()) && Arrays.equals(one.cells(), other.cells());
    }

    private Flat flatten(SimplexMesh mesh) {
        return plane.map(each -> each.cut(mesh))
                .map(section -> new Flat(mesh, section.mesh(), values -> section.interpolate(values, 1)))
                .orElse(new Flat(mesh, mesh, values -> values));
    }

    private void addMesh(SimplexMesh mesh, Sketch sketch) {
        int d = mesh.dimension();
        int[] floats = new int[2 * sketch.sources().length];
        Arrays.setAll(
                floats,
                at -> at % 2 < d
                        ? Float.floatToIntBits(
                                (float) (mesh.coordinates()[sketch.sources()[at / 2] * d + at % 2] - origin[at % 2]))
                        : 0);
        meshes.add(Json.object(
                "points",
                pack(floats, Float.BYTES),
                "triangles",
                pack(sketch.triangles(), 2),
                "outline",
                pack(sketch.outline(), 2)));
    }

    /** A field that an earlier result lacks, as after a restart with local time steps, is zero there. */
    private void addFrame(double time, Map<String, double[]> scalars, Flat flat, Sketch sketch) {
        List<Object> fields = new ArrayList<>();
        for (String name : names) {
            double[] values = flat.carry.apply(scalars.getOrDefault(name, new double[flat.source.vertexCount()]));
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (double value : values) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            int[] levels = new int[sketch.sources().length];
            for (int point = 0; point < levels.length; point++) {
                levels[point] = (int)
                        Math.round((values[sketch.sources()[point]] - low) / (high - low) * ((1 << (8 * bytes)) - 1));
            }
            fields.add(Json.object("low", low, "high", high, "levels", pack(levels, bytes)));
        }
        frames.add(Json.object("time", time, "mesh", meshes.size() - 1, "fields", fields));
    }

    /** With the low byte first. */
    private static String pack(int[] numbers, int bytesEach) {
        byte[] packed = new byte[bytesEach * numbers.length];
        for (int at = 0; at < packed.length; at++) {
            packed[at] = (byte) (numbers[at / bytesEach] >> (8 * (at % bytesEach)));
        }
        return Base64.getEncoder().encodeToString(packed);
    }
}
