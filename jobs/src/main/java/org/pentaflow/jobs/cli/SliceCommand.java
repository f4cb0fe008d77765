package org.pentaflow.jobs.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Section;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.io.results.SpaceTimeResult;
import org.pentaflow.io.results.VtkFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "slice", description = "Cut a space-time mesh or result at given times, or by a hyperplane.")
final class SliceCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "FILE.h5", description = "A run's results.h5, or any mesh.")
    String source;

    @Option(names = "--time", arity = "1..*", split = ",", paramLabel = "T", description = "The times.")
    List<Double> times = new ArrayList<>();

    @Option(
            names = "--plane",
            split = ",",
            paramLabel = "A,B,C,D,E",
            hideParamSyntax = true,
            description = "The plane A x + B y + C z + D t = E.")
    List<Double> plane = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "A .vtu file, or a .pvd series.")
    Path out;

    @Override
    public void run() {
        String name = String.valueOf(out.getFileName());
        boolean series = name.toLowerCase(Locale.ROOT).endsWith(".pvd");
        if (times.isEmpty() == plane.isEmpty()) {
            throw new InputException("give either --time or --plane");
        }
        if (!series && (times.size() > 1 || !name.toLowerCase(Locale.ROOT).endsWith(".vtu"))) {
            throw new InputException(out + ": the name must end in .vtu for one cut, or in .pvd for a series");
        }
        SpaceTimeResult result = source.toLowerCase(Locale.ROOT).endsWith(".h5")
                ? SpaceTimeResult.read(Path.of(source))
                : new SpaceTimeResult(MeshCommand.load(source), 0, List.of());
        if (result.mesh().dimension() < 2) {
            throw new InputException(source + ": a mesh of one dimension cannot be cut");
        }
        Map<Double, String> written = new LinkedHashMap<>();
        cuts(result.mesh()).forEach((time, section) -> {
            String part = series
                    ? String.format(Locale.ROOT, "%s-%04d.vtu", name.substring(0, name.length() - 4), written.size())
                    : name;
            VtkFiles.writeGrid(out.resolveSibling(part), result.on(section, time));
            written.put(time, part);
            System.out.printf(
                    "Wrote %s: %,d cells%n",
                    out.resolveSibling(part), section.mesh().cellCount());
        });
        if (series) {
            VtkFiles.writeCollection(out, written);
        }
    }

    private Map<Double, Section> cuts(SimplexMesh mesh) {
        Bounds bounds = Bounds.of(mesh.coordinates(), mesh.dimension());
        Map<Double, Section> cuts = new TreeMap<>();
        for (double time : times) {
            cuts.put(
                    time,
                    cut(
                            mesh,
                            Hyperplane.atTime(time, bounds),
                            "t = " + Places.number(time) + " is outside the mesh's times, "
                                    + Places.number(bounds.firstTime()) + " to " + Places.number(bounds.lastTime())));
        }
        if (!plane.isEmpty()) {
            cuts.put(
                    0.0,
                    cut(
                            mesh,
                            new Hyperplane(normal(mesh.dimension()), plane.get(plane.size() - 1), bounds),
                            "the plane misses the mesh"));
        }
        return cuts;
    }

    private Section cut(SimplexMesh mesh, Hyperplane by, String ifEmpty) {
        Section section = Slicer.cut(mesh, by);
        if (section.mesh().cellCount() == 0) {
            throw new InputException(source + ": " + ifEmpty);
        }
        return section;
    }

    /** Either all five numbers, or one for each of the mesh's axes and then E. */
    private double[] normal(int dimension) {
        if (plane.size() != 5 && plane.size() != dimension + 1) {
            throw new InputException("--plane needs five numbers, A,B,C,D,E, but has " + plane.size());
        }
        double[] normal = new double[dimension];
        Arrays.setAll(normal, axis -> plane.get(axis == dimension - 1 ? plane.size() - 2 : axis));
        if (Arrays.stream(normal).allMatch(entry -> entry == 0)
                || !plane.stream().allMatch(Double::isFinite)) {
            throw new InputException(
                    "--plane needs finite numbers, and a factor other than 0 for one of the mesh's axes");
        }
        return normal;
    }
}
