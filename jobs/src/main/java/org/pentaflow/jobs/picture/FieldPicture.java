package org.pentaflow.jobs.picture;

import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slice.Section;
import org.pentaflow.jobs.api.Frame;

/** One field of a result: a curve in 1D, a colour map in 2D, and in 3D a colour map of a plane through its main feature. */
public final class FieldPicture {
    private static final int WIDTH = 640;
    private static final int MOST_HEIGHT = 420;
    /** A flatter domain is stretched to this height. */
    private static final int LEAST_HEIGHT = 60;

    private static final int MARGIN = 26;

    private final SimplexMesh mesh;
    private final double[] values;
    private final String title;
    private boolean edges;
    private Optional<Bounds> window = Optional.empty();

    public FieldPicture(SimplexMesh mesh, double[] values, String title) {
        this.mesh = mesh;
        this.values = values;
        this.title = title;
    }

    /** A vector is shown by its length. */
    public static FieldPicture of(Frame frame, String field) {
        double[] given = frame.field(field);
        boolean vector = given.length == frame.points().length;
        return new FieldPicture(
                meshOf(frame),
                vector ? lengths(given) : given,
                (vector ? "|" + field + "|" : field) + " at t = " + Places.number(frame.time()));
    }

    /** Of vectors with three components. */
    public static double[] lengths(double[] vectors) {
        double[] lengths = new double[vectors.length / 3];
        Arrays.setAll(lengths, point -> Vectors.length(vectors, 3 * point, 3));
        return lengths;
    }

    /** In its own dimension, with no groups. */
    public static SimplexMesh meshOf(Frame frame) {
        int n = frame.cornersPerCell() - 1;
        double[] points = frame.points();
        int[] cells = frame.cells();
        return new SimplexMesh(
                n,
                IntStream.range(0, points.length)
                        .filter(at -> at % 3 < n)
                        .mapToDouble(at -> points[at])
                        .toArray(),
                cells,
                new int[cells.length],
                new Groups(List.of(), List.of()));
    }

    public FieldPicture withEdges() {
        edges = true;
        return this;
    }

    /** Shows only this part of a 2D mesh. */
    public FieldPicture within(Bounds part) {
        window = Optional.of(part);
        return this;
    }

    public String svg() {
        return switch (mesh.dimension()) {
            case 1 -> curve();
            case 2 -> colourMap();
            default -> plane().svg();
        };
    }

    private String curve() {
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(point -> mesh.coordinates()[point]))
                .mapToInt(point -> point)
                .toArray();
        return new Chart("x", title)
                .line(
                        title,
                        IntStream.of(order)
                                .mapToDouble(point -> mesh.coordinates()[point])
                                .toArray(),
                        IntStream.of(order).mapToDouble(point -> values[point]).toArray())
                .svg();
    }

    private FieldPicture plane() {
        Plane plane = Plane.through(mesh, values);
        Section section = plane.cut(mesh);
        FieldPicture flat =
                new FieldPicture(section.mesh(), section.interpolate(values, 1), title + ", " + plane.describe());
        return edges ? flat.withEdges() : flat;
    }

    private String colourMap() {
        Bounds bounds = window.orElseGet(() -> Bounds.of(mesh.coordinates(), 2));
        double aspect = bounds.extent(1) / bounds.extent(0);
        int height = (int) Math.max(LEAST_HEIGHT, Math.min(MOST_HEIGHT, WIDTH * aspect));
        int width = (int) Math.max(LEAST_HEIGHT, Math.min(WIDTH, height / aspect));
        DoubleSummaryStatistics range = DoubleStream.of(values).summaryStatistics();
        Raster raster = new Raster(width, height);
        double[] x = new double[3];
        double[] y = new double[3];
        double[] shade = new double[3];
        for (int pass = 0; pass < (edges ? 2 : 1); pass++) {
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                for (int a = 0; a < 3; a++) {
                    int point = mesh.vertex(cell, a);
                    x[a] = width * (mesh.coordinates()[2 * point] - bounds.low()[0]) / bounds.extent(0);
                    y[a] = height * (bounds.high()[1] - mesh.coordinates()[2 * point + 1]) / bounds.extent(1);
                    shade[a] = (values[point] - range.getMin()) / (range.getMax() - range.getMin());
                }
                if (pass == 0) {
                    raster.fill(x, y, shade);
                } else {
                    raster.outline(x, y);
                }
            }
        }
        Svg svg = new Svg(WIDTH, height + 2 * MARGIN + 8);
        svg.text(WIDTH / 2.0, MARGIN - 8, "middle", title);
        svg.add(
                "<image x='%d' y='%d' width='%d' height='%d' href='data:image/png;base64,%s'/>",
                (WIDTH - width) / 2, MARGIN, width, height, Base64.getEncoder().encodeToString(raster.png()));
        addLegend(svg, height + MARGIN + 10, range);
        return svg.finish();
    }

    private static void addLegend(Svg svg, int top, DoubleSummaryStatistics range) {
        svg.add("<linearGradient id='scale'>");
        for (int k = 0; k < Raster.SCALE.size(); k++) {
            svg.add("<stop offset='%.2f' stop-color='#%06x'/>", k / (Raster.SCALE.size() - 1.0), Raster.SCALE.get(k));
        }
        svg.add(
                "</linearGradient><rect x='%d' y='%d' width='%d' height='14' fill='url(#scale)'/>",
                WIDTH / 4, top, WIDTH / 2);
        svg.text(WIDTH / 4.0 - 6, top + 12, "end", Places.number(range.getMin()));
        svg.text(3 * WIDTH / 4.0 + 6, top + 12, "start", Places.number(range.getMax()));
    }
}
