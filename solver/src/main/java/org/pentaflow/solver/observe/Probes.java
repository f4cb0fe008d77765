package org.pentaflow.solver.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.PointInCell;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.text.Json;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;

/** The solution at the case's points: the mean where cells meet, that of the wall just beyond its facets, and NaN outside the domain. Collective. */
final class Probes implements Observer {
    private static final String KEY = "probe.";

    private final Communicator comm;
    private final Equation equation;
    private final List<double[]> points;
    /** For each point, this rank's cells that hold it, on the mesh of the last call. */
    private List<List<PointInCell>> cells = List.of();

    private @Nullable SimplexMesh searched;

    Probes(RunContext run) {
        comm = run.comm();
        equation = run.equation();
        points = run.setup().output().probes();
        run.restored().ifPresent(saved -> warnOfMoves(run, saved));
    }

    @Override
    public void save(Checkpoint checkpoint) {
        for (int probe = 0; probe < points.size(); probe++) {
            checkpoint.set(KEY + probe, placeOf(probe));
        }
    }

    private void warnOfMoves(RunContext run, Checkpoint saved) {
        for (int probe = 0; probe < points.size(); probe++) {
            String before = saved.text(KEY + probe);
            if (!before.isEmpty() && !before.equals(placeOf(probe))) {
                run.audit()
                        .warn(
                                "probe" + probe + "_moved_" + run.stepsRestored(),
                                "probe" + (probe + 1) + " has moved from " + before + " to " + placeOf(probe)
                                        + ", so its columns in history.csv hold the first point up to row "
                                        + run.stepsRestored()
                                        + ", and then the second; to keep them apart, add the new point at the end of output.probes");
            }
        }
    }

    private String placeOf(int probe) {
        return Arrays.toString(points.get(probe));
    }

    @Override
    public void addColumns(Row row) {
        List<double[]> values = values(row.level());
        for (int probe = 0; probe < values.size(); probe++) {
            for (int c = 0; c < equation.components(); c++) {
                row.columns().put("probe" + (probe + 1) + "." + equation.nameOf(c), values.get(probe)[c]);
            }
        }
    }

    @Override
    public void summarise(Map<String, Object> summary, Level level) {
        List<Map<String, Object>> probes = new ArrayList<>();
        for (double[] value : values(level)) {
            Map<String, Object> probe = Json.object("at", points.get(probes.size()));
            for (Variable variable : equation.variables()) {
                probe.put(
                        variable.name(),
                        variable.isVector()
                                ? Arrays.copyOfRange(value, variable.first(), variable.first() + variable.width())
                                : value[variable.first()]);
            }
            probes.add(probe);
        }
        summary.put("probes", probes);
    }

    @SuppressWarnings("ReferenceEquality")
    private List<double[]> values(Level level) {
        if (points.isEmpty()) {
            return List.of();
        }
        DiscreteFunction function = level.function();
        SimplexMesh mesh = function.mesh();
        int n = equation.spaceDimension();
        if (mesh != searched || mesh.dimension() > n) {
            searched = mesh;
            cells = locate(
                    function,
                    points.stream()
                            .map(point ->
                                    mesh.dimension() > n ? MeshMotion.withTime(point, n, level.sampledTime()) : point)
                            .toList());
        }
        int m = equation.components();
        double[] own = new double[points.size() * (m + 1)];
        for (int probe = 0; probe < points.size(); probe++) {
            for (PointInCell found : cells.get(probe)) {
                double[] value = function.valueAt(found.cell(), found.barycentric());
                for (int c = 0; c <= m; c++) {
                    own[probe * (m + 1) + c] += c < m ? value[c] : 1;
                }
            }
        }
        double[] sums = comm.sum(own);
        return IntStream.range(0, points.size())
                .map(probe -> probe * (m + 1))
                .mapToObj(at -> Arrays.stream(sums, at, at + m)
                        .map(sum -> sum / sums[at + m])
                        .toArray())
                .toList();
    }

    private List<List<PointInCell>> locate(DiscreteFunction function, List<double[]> wanted) {
        List<List<PointInCell>> found = PointInCell.all(function.mesh(), wanted).stream()
                .map(holding -> holding.stream()
                        .filter(each -> function.counts(each.cell()))
                        .toList())
                .collect(Collectors.toCollection(ArrayList::new));
        double[] counts = comm.sum(found.stream().mapToDouble(List::size).toArray());
        for (int probe = 0; probe < counts.length; probe++) {
            if (counts[probe] == 0) {
                Optional<PointInCell.Foot> foot =
                        PointInCell.onBoundary(function.mesh(), wanted.get(probe), equation.spaceDimension());
                double least = -comm.max(-foot.map(PointInCell.Foot::distance).orElse(Double.MAX_VALUE));
                found.set(
                        probe,
                        foot.filter(own -> own.distance() == least).map(PointInCell.Foot::point).stream()
                                .toList());
            }
        }
        return found;
    }
}
