package org.pentaflow.solver.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.PointInCell;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.text.Json;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;

/** The solution at the case's points: the mean where cells meet, and NaN outside the domain. Collective. */
final class Probes {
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
    }

    void addColumns(Map<String, Object> row, Level level) {
        List<double[]> values = values(level);
        for (int probe = 0; probe < values.size(); probe++) {
            for (int c = 0; c < equation.components(); c++) {
                row.put("probe" + (probe + 1) + "." + equation.nameOf(c), values.get(probe)[c]);
            }
        }
    }

    List<Map<String, Object>> summary(Level level) {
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
        return probes;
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
            cells = points.stream()
                    .map(point -> PointInCell.all(
                                    mesh,
                                    mesh.dimension() > n ? MeshMotion.withTime(point, n, level.sampledTime()) : point)
                            .filter(found -> function.counts(found.cell()))
                            .toList())
                    .toList();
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
}
