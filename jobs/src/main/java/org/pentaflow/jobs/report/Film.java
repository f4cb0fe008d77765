package org.pentaflow.jobs.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.text.Json;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.picture.FieldPicture;
import org.pentaflow.jobs.picture.Plane;

/** A run's results, cut to planes, thinned and packed for viewer.js. Its size is bounded for any run. */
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

    private Film() {}

    /**
     * @param all not empty
     * @param moves whether they have points of their own
     */
    static Map<String, Object> of(List<Frame> all, boolean moves, Units units) {
        Frame last = all.get(all.size() - 1);
        SimplexMesh lastMesh = FieldPicture.meshOf(last);
        Map<String, double[]> fields = scalars(last, lastMesh);
        List<String> names = List.copyOf(fields.keySet());
        int count = Math.min(
                all.size(), Math.max(3, Math.min(MOST_FRAMES, MOST_CELLS / Math.max(1, lastMesh.cellCount()))));
        int bytes = count > 4 ? 1 : 2;
        List<FilmView> views = planes(lastMesh, fields.values().iterator().next()).stream()
                .map(plane -> new FilmView(plane, lastMesh, names, bytes))
                .toList();
        int perFrame = names.size() * bytes + (moves ? MESH_BYTES_A_POINT : 0);
        int least = Math.max(
                1,
                Math.min(LEAST_POINTS, views.stream().mapToInt(FilmView::points).sum()));
        count = Math.max(1, Math.min(count, (MOST_BYTES / least - MESH_BYTES_A_POINT) / perFrame));
        int points = Math.min(MOST_POINTS, MOST_BYTES / (MESH_BYTES_A_POINT + count * perFrame) / views.size());
        for (int k = 0; k < count; k++) {
            Frame frame = k == count - 1 ? last : all.get((int) Math.round(k * (all.size() - 1.0) / (count - 1)));
            SimplexMesh mesh = k == count - 1 || !moves ? lastMesh : FieldPicture.meshOf(frame);
            Map<String, double[]> scalars = scalars(frame, mesh);
            views.forEach(view -> view.add(frame.time(), mesh, scalars, points));
        }
        return Json.object(
                "bytes",
                bytes,
                "fields",
                names.stream().map(name -> describe(name, units)).toList(),
                "views",
                views.stream().map(view -> view.json(lastMesh.dimension())).toList());
    }

    /** In 3D one across each axis, and the most telling first. */
    private static List<Optional<Plane>> planes(SimplexMesh mesh, double[] values) {
        if (mesh.dimension() < 3) {
            return List.of(Optional.empty());
        }
        int first = Plane.through(mesh, values).axis();
        return IntStream.of(first, 2, 1, 0)
                .distinct()
                .mapToObj(axis -> Optional.of(Plane.across(axis, mesh, values)))
                .toList();
    }

    private static Map<String, Object> describe(String name, Units units) {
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
}
