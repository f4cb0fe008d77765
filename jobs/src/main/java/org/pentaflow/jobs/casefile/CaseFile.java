package org.pentaflow.jobs.casefile;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.jobs.settings.Settings;

/**
 * A case file, read in two steps: {@link #read} tells which mesh to load, and {@link #bind} reads the rest, given the
 * mesh's dimension and groups. Mistakes outside {@code [mesh]} wait for the second step, to be listed together.
 */
public final class CaseFile {
    private final Settings settings;
    private final MeshRequest mesh;

    private CaseFile(Settings settings, MeshRequest mesh) {
        this.settings = settings;
        this.mesh = mesh;
    }

    /** Takes overrides as {@code KEY=VALUE}. If the mesh cannot be told, throws all mistakes that need no mesh. */
    public static CaseFile read(Path file, List<String> overrides) {
        Settings settings = Settings.read(file, overrides);
        Setting table = settings.root().get("mesh");
        MeshTable.preferOverride(table);
        settings.define(settings.root().get("define"));
        Optional<MeshRequest> request = MeshTable.read(table, settings.folder(), Axes.UNKNOWN);
        // An unknown key here may be a mistyped "scale", without which the checks on the mesh would mislead.
        if (request.isEmpty() || table.hasUnknownKeys()) {
            readAll(settings.again(), Axes.UNKNOWN, null, null);
        }
        MeshTable.makeAbsolute(table, request.orElseThrow());
        return new CaseFile(settings, request.orElseThrow());
    }

    public MeshRequest mesh() {
        return mesh;
    }

    /** File, line and key of the mesh, to start a message about loading it. */
    public String meshPlace() {
        return settings.again()
                .root()
                .get("mesh")
                .get(mesh.box() == null ? "file" : "box")
                .place();
    }

    /** TOML that reads to the same case from any folder: overrides are applied and the mesh's path is absolute. */
    public String asRun() {
        return settings.toToml();
    }

    /** The case on a mesh with these groups. {@link CaseChecks#check} also tries its values on the mesh. */
    public FlowCase bind(int meshDimension, Groups groups) {
        return readAll(settings.again(), new Axes(meshDimension), groups, null);
    }

    FlowCase bindAndCheck(SimplexMesh loaded) {
        return readAll(settings.again(), new Axes(loaded.dimension()), loaded.groups(), loaded);
    }

    /** The dotted keys that reading a sound case asks for. */
    Set<String> knownKeys() {
        Settings reading = settings.again();
        readAll(reading, Axes.UNKNOWN, null, null);
        return reading.askedKeys();
    }

    private static FlowCase readAll(
            Settings reading, Axes axes, @Nullable Groups groups, @Nullable SimplexMesh loaded) {
        Setting root = reading.root();
        root.get("equations").choice(List.of("compressible-flow"));
        reading.define(root.get("define"));
        MeshTable.read(root.get("mesh"), reading.folder(), axes);
        CaseChecks checks = new CaseChecks();
        FlowCase flowCase = FlowCaseReader.read(root, axes, groups, checks);
        if (loaded != null) {
            checks.run(loaded);
        }
        reading.finish();
        return flowCase;
    }
}
