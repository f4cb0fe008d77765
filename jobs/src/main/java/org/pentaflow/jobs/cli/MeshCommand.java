package org.pentaflow.jobs.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.Extrusion;
import org.pentaflow.core.mesh.Seams;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.refine.Refinement;
import org.pentaflow.core.refine.RefinementRule;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.io.mesh.MeshSource;
import org.pentaflow.jobs.settings.Range;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "mesh", description = "Inspect, convert, refine or extrude a mesh.")
final class MeshCommand {
    private static final String MESH = "A .msh, .geo, .h5 or MFEM file; or pentatope, cube96, kuhn2, kuhn3 or kuhn4.";

    @Command(name = "info", description = "Print a mesh's counts, sizes and groups.")
    void info(
            @Parameters(paramLabel = "MESH", description = MESH) String source,
            @Option(names = "--json", description = "Print JSON.") boolean json) {
        MeshReport report = new MeshReport(load(source));
        System.out.print(json ? report.json() : report.text());
    }

    @Command(name = "convert", description = "Write a mesh in Pentaflow's HDF5 format.")
    void convert(
            @Parameters(paramLabel = "MESH", description = MESH) String source,
            @Parameters(paramLabel = "OUT.h5") Path out) {
        write(load(source), out);
    }

    @Command(name = "refine", description = "Halve every edge, some number of times.")
    void refine(
            @Parameters(paramLabel = "MESH", description = MESH) String source,
            @Parameters(paramLabel = "OUT.h5") Path out,
            @Option(names = "--levels", defaultValue = "1", paramLabel = "N", description = "How often (default: 1).")
                    int levels,
            @Option(
                            names = "--rule",
                            defaultValue = "freudenthal",
                            paramLabel = "freudenthal|shortest",
                            description = "Default: freudenthal.")
                    RefinementRule rule) {
        if (levels < 0 || levels > Refinement.MOST_LEVELS) {
            throw new InputException("--levels must be 0 to " + Refinement.MOST_LEVELS + ", but is " + levels);
        }
        write(new Refinement(levels, rule).apply(load(source)), out);
    }

    @Command(name = "extrude", description = "Sweep a spatial mesh through time.")
    void extrude(
            @Parameters(paramLabel = "MESH", description = MESH) String source,
            @Parameters(paramLabel = "OUT.h5") Path out,
            @Option(names = "--end", required = true, paramLabel = "T", description = "The last time; the first is 0.")
                    double end,
            @Option(names = "--layers", required = true, paramLabel = "N", description = "Layers of cells in time.")
                    int layers) {
        if (!Range.POSITIVE.contains(end) || layers < 1) {
            throw new InputException("--end and --layers must be greater than 0");
        }
        write(Extrusion.extrude(load(source), end, layers), out);
    }

    static SimplexMesh load(String source) {
        SimplexMesh mesh = MeshSource.load(source, Path.of(""), Map.of(), Main::warn);
        Seams.find(mesh).ifPresent(text -> Main.warn(source + ": " + text));
        return mesh;
    }

    private static void write(SimplexMesh mesh, Path out) {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".h5")) {
            throw new InputException(out + ": the name of the new mesh must end in .h5");
        }
        MeshFile.write(out, mesh);
        System.out.printf(
                "Wrote %s: %dD, %,d vertices, %,d cells%n",
                out, mesh.dimension(), mesh.vertexCount(), mesh.cellCount());
    }
}
