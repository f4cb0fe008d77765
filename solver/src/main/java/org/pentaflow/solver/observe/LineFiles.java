package org.pentaflow.solver.observe;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.mesh.PointInCell;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.Csv;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.OutputSettings;

/** lines/NAME-STEP.csv: all fields of a result along a line. A point outside the domain has empty cells. Collective. */
record LineFiles(RunContext run) {
    /** One entry of a field. */
    private record Column(String name, NodalField field, int entry) {}

    void write(int step, double time, List<NodalField> fields, ResultCells cells) {
        int n = run.equation().spaceDimension();
        List<Column> columns = fields.stream()
                .flatMap(field -> IntStream.range(0, field.isVector() ? n : 1)
                        .mapToObj(i ->
                                new Column(field.name() + (field.isVector() ? "_" + "xyz".charAt(i) : ""), field, i)))
                .toList();
        int width = columns.size();
        double[] atPoints =
                new double[fields.get(0).values().length / fields.get(0).width() * width];
        Arrays.setAll(atPoints, at -> {
            Column column = columns.get(at % width);
            return column.field.values()[at / width * column.field.width() + column.entry];
        });
        double[] atCorners = cells.atCorners(atPoints, width);
        String header = Csv.row(Stream.of(
                        Stream.of("time", "distance"),
                        Stream.of("x", "y", "z").limit(n),
                        columns.stream().map(Column::name))
                .flatMap(part -> part)
                .toList());
        for (OutputSettings.Line line : run.setup().output().lines()) {
            List<double[]> points = line.points();
            double[] sums = run.comm().sum(sums(cells.mesh, atCorners, width, points));
            run.comm()
                    .onRoot(() -> AtomicFile.writeText(
                            Folders.create(run.folder().lines())
                                    .resolve(String.format(Locale.ROOT, "%s-%06d.csv", line.name(), step)),
                            IntStream.range(0, points.size())
                                    .mapToObj(k -> row(
                                            time,
                                            line.from(),
                                            points.get(k),
                                            Arrays.copyOfRange(sums, k * (width + 1), (k + 1) * (width + 1))))
                                    .collect(Collectors.joining("", header, ""))));
        }
    }

    /** For each point, the values summed over this rank's cells that hold it, and then their number. */
    private static double[] sums(SimplexMesh mesh, double[] atCorners, int width, List<double[]> points) {
        double[] sums = new double[points.size() * (width + 1)];
        List<List<PointInCell>> holding = PointInCell.all(mesh, points);
        for (int k = 0; k < points.size(); k++) {
            for (PointInCell found : holding.get(k)) {
                for (int at = 0; at < mesh.corners() * width; at++) {
                    sums[k * (width + 1) + at % width] +=
                            found.barycentric()[at / width] * atCorners[found.cell() * mesh.corners() * width + at];
                }
                sums[k * (width + 1) + width]++;
            }
        }
        return sums;
    }

    private static String row(double time, double[] start, double[] point, double[] sums) {
        double[] way = point.clone();
        Vectors.add(way, -1, start);
        return Csv.row(Stream.of(
                        DoubleStream.of(time, Vectors.length(way, 0, way.length)),
                        DoubleStream.of(point),
                        DoubleStream.of(sums).limit(sums.length - 1L).map(sum -> sum / sums[sums.length - 1]))
                .flatMap(DoubleStream::boxed)
                .toList());
    }
}
