package org.pentaflow.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.text.Json;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.picture.FieldPicture;
import org.pentaflow.jobs.picture.Plane;
import org.pentaflow.jobs.picture.Sketch;

/** A run's results, cut to a plane, thinned and packed for viewer.js. Its size is bounded for any run. */
final class Film {
    private static final int MOST_BYTES = 2_500_000;
    private static final int MOST_FRAMES = 32;

    /** Over all frames that are read, so that the report takes seconds. */
    private static final int MOST_CELLS = 4_000_000;

    /** Frames are dropped rather than thinned below this; points are numbered in 16 bits. */
    private static final int LEAST_POINTS = 8_000;

    private static final int MOST_POINTS = 60_000;

    /** Two floats, and two triangles of three shorts. */
    private static final int MESH_BYTES_A_POINT = 20;

    /** A frame's mesh in the plane. */
    private record Flat(SimplexMesh source, SimplexMesh mesh, UnaryOperator<double[]> carry) {}

    private final Units units;
    private final List<String> names;
    private final Optional<Plane> plane;
    private final List<Object> meshes = new ArrayList<>();
    private final List<Object> frames = new ArrayList<>();

    /** Of a value, between its frame's least and largest. */
    private final int bytes;

    private final double[] origin;

    private Film(List<Frame> all, boolean moves, Units units) {
        this.units = units;
        Frame last = all.get(all.size() - 1);
        SimplexMesh lastMesh = FieldPicture.meshOf(last);
        Map<String, double[]> fields = scalars(last, lastMesh);
        names = List.copyOf(fields.keySet());
        plane = lastMesh.dimension() < 3
                ? Optional.empty()
                : Optional.of(Plane.through(lastMesh, fields.values().iterator().next()));
        Flat flat = flatten(lastMesh);
        origin = flat.mesh.vertexCount() == 0
                ? new double[2]
                : Arrays.copyOf(flat.mesh.coordinates(), flat.mesh.dimension());
        int count = Math.min(
                all.size(), Math.max(3, Math.min(MOST_FRAMES, MOST_CELLS / Math.max(1, lastMesh.cellCount()))));
        bytes = count > 4 ? 1 : 2;

        int perFrame = names.size() * bytes + (moves ? MESH_BYTES_A_POINT : 0);
        int least = Math.max(1, Math.min(LEAST_POINTS, flat.mesh.vertexCount()));
        count = Math.min(count, (MOST_BYTES / least - MESH_BYTES_A_POINT) / perFrame);
        int points = Math.min(MOST_POINTS, MOST_BYTES / (MESH_BYTES_A_POINT + count * perFrame));
        Sketch sketch = null;
        for (int k = 0; k < count; k++) {
            Frame frame = k == count - 1 ? last : all.get((int) Math.round(k * (all.size() - 1.0) / (count - 1)));
            SimplexMesh mesh = k == count - 1 || !moves ? lastMesh : FieldPicture.meshOf(frame);
            if (sketch == null || !isSame(mesh, flat.source)) {
                flat = isSame(mesh, flat.source) ? flat : flatten(mesh);
                sketch = Sketch.of(flat.mesh, points);
                addMesh(flat.mesh, sketch);
            }
            addFrame(frame.time(), scalars(frame, mesh), flat, sketch);
        }
    }

    /**
     * @param all not empty
     * @param moves whether they have points of their own
     */
    static Map<String, Object> of(List<Frame> all, boolean moves, Units units) {
        Film film = new Film(all, moves, units);
        return Json.object(
                "axes",
                        IntStream.range(0, units.dimension())
                                .filter(axis ->
                                        axis != film.plane.map(Plane::axis).orElse(-1))
                                .mapToObj(axis -> "xyz".substring(axis, axis + 1))
                                .toList(),
                "remark",
                        film.plane
                                .map(cut -> ", in the plane " + cut.describe() + " m")
                                .orElse(""),
                "origin", film.origin,
                "bytes", film.bytes,
                "fields", film.names.stream().map(film::describe).toList(),
                "meshes", film.meshes,
                "frames", film.frames);
    }

    private Map<String, Object> describe(String name) {
        String label = name.equals("time_factor")
                ? "time factor (steps a slab)"
                : name.equals("u") && units.isFlow() ? units.withUnit("speed", name) : units.label(name);
        return Json.object("name", name, "label", label, "unit", units.of(name));
    }

    /** u comes first. A vector gives its length, and then its components. */
    private static Map<String, double[]> scalars(Frame frame, SimplexMesh mesh) {
        Map<String, double[]> scalars = new LinkedHashMap<>();
        for (String name : frame.fieldNames().stream()
                .sorted(Comparator.comparing(each -> !each.equals("u")))
                .toList()) {
            double[] values = frame.field(name);
            boolean isVector = values.length > mesh.vertexCount();
            scalars.put(name, isVector ? FieldPicture.lengths(values) : values);
            IntStream.range(0, isVector ? mesh.dimension() : 0)
                    .forEach(axis -> scalars.put(
                            name + "_" + "xyz".charAt(axis),
                            IntStream.range(0, values.length / 3)
                                    .mapToDouble(point -> values[3 * point + axis])
                                    .toArray()));
        }
        return scalars;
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
