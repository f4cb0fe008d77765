package org.pentaflow.jobs.casefile;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.InputException;
import org.pentaflow.core.adapt.Bound;
import org.pentaflow.core.adapt.SharpMesh;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.mesh.AxisFacets;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.PeriodicSides;
import org.pentaflow.core.mesh.RoundedSides;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.jobs.settings.Settings;
import org.pentaflow.solver.setup.Case;
import org.pentaflow.solver.setup.TimeSettings;

/**
 * A case file, read in two steps: {@link #read} tells which mesh to load, and {@link #bind} reads the rest, given the
 * mesh's dimension and groups. Mistakes outside {@code [mesh]} wait for the second step, to be listed together.
 */
public final class CaseFile {
    /** The tables that a restart may change. The mesh and the bodies have their own digests, and definitions count where they are used. */
    private static final Set<String> MAY_CHANGE =
            Set.of("time", "solver", "output", "exact", "adapt", "mesh", "body", "define");
    /** The keys in those that it may not. */
    private static final List<String> EXCEPT = List.of("time.method", "mesh.position", "mesh.axisymmetric");

    private static final String COMPRESSIBLE = "compressible-flow";
    private static final List<String> EQUATIONS = List.of(COMPRESSIBLE, "heat", "incompressible-flow");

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
        define(settings);
        Optional<MeshRequest> request = MeshTable.read(table, settings.folder(), Axes.UNKNOWN);
        // An unknown key here may be a mistyped "scale", without which the checks on the mesh would mislead.
        if (request.isEmpty() || table.hasUnknownKeys()) {
            readAll(settings.again(), Axes.UNKNOWN, null, null);
        }
        MeshTable.makeAbsolute(table, request.orElseThrow());
        BodyTable.makeAbsolute(settings.again().root().get("body"), settings.folder());
        return new CaseFile(settings, request.orElseThrow());
    }

    /** With bodies, {@link #carve} does the refinement. */
    public MeshRequest mesh() {
        return hasBodies() ? mesh.afterRefining() : mesh;
    }

    /** The files of the mesh and the bodies. */
    public Stream<Path> inputFiles() {
        Setting bodies = settings.again().root().get("body");
        return Stream.concat(
                        Stream.ofNullable(mesh.source()),
                        bodies.keys().stream().flatMap(name -> bodies.get(name).get("file").text().stream()))
                .map(mesh.folder()::resolve);
    }

    public boolean hasBodies() {
        return !settings.again().root().get("body").keys().isEmpty();
    }

    /** The mesh less the case's bodies at rest. It is refined first, so that the cut follows them more closely. */
    public SharpMesh carve(SimplexMesh loaded, Consumer<String> warnings) {
        if (!hasBodies()) {
            return new SharpMesh(loaded, new int[0]);
        }
        int d = loaded.dimension();
        Settings reading = settings.again();
        Setting root = reading.root();
        define(reading);
        List<BodyTable> bodies = BodyTable.readAll(root, new Axes(d));
        if (bodies.stream().anyMatch(body -> body.table().hasUnknownKeys())) {
            readAll(settings.again(), Axes.UNKNOWN, null, null);
        }
        if (d > 3 || (isSpaceTime() && mesh.extrusion().isEmpty())) {
            root.get("body")
                    .report(
                            "a body needs a mesh of space; set time.method to \"sst\" or \"steady\", or give mesh.extrude");
        }
        if (root.get("mesh").get("position").isPresent()) {
            root.get("body").report("a body cannot be carved out of a moving mesh; remove mesh.position");
        }
        bodies.stream()
                .filter(body -> loaded.groups().all().stream()
                        .anyMatch(group ->
                                group.dimension() == d - 1 && group.name().equals(body.name())))
                .forEach(body -> body.table().report("the mesh has a group of that name; choose another"));
        TimeSettings time = TimeTable.read(
                settings.again().root().get("time"),
                usualMethod(root, !movingBodies(settings).isEmpty()));
        Bound bound = AdaptTable.read(root.get("adapt"), time);
        reading.throwMistakes();
        SimplexMesh refined = mesh.refinement().apply(loaded);
        List<BodyTable> atRest = bodies.stream().filter(body -> !body.moves()).toList();
        return atRest.isEmpty()
                ? new SharpMesh(refined, new int[0])
                : BodyCarving.carve(
                        refined, atRest, root.get("body").place(), matchingSides(refined), bound, time, warnings);
    }

    /** Refuses the moving bodies that the mesh or the slabs cannot show, and warns of those that they show badly. */
    public void checkMovingBodies(SimplexMesh loaded, Case setup, Consumer<String> warnings) {
        MovingBodyChecks.run(loaded, setup, movingBodies(settings), warnings);
    }

    private static List<BodyTable> movingBodies(Settings settings) {
        Settings reading = settings.again();
        define(reading);
        return BodyTable.readAll(reading.root(), Axes.UNKNOWN).stream()
                .filter(BodyTable::moves)
                .toList();
    }

    /** File, line and key of the mesh, to start a message about loading it. */
    public String meshPlace() {
        return placeOf("mesh", mesh.box() == null ? "file" : "box");
    }

    public String placeOf(String table, String key) {
        return settings.again().root().get(table).get(key).place();
    }

    /** TOML that reads to the same case from any folder: overrides are applied and paths are absolute. */
    public String asRun() {
        return settings.toToml();
    }

    /** The case on a mesh with these groups. {@link CaseChecks#check} also tries its values on the mesh. */
    public Case bind(int meshDimension, Groups groups) {
        return readAll(settings.again(), new Axes(meshDimension), groups, null);
    }

    /** The mesh, with the facets on its axis marked if it is axisymmetric. A wrong dimension is reported with the case's other mistakes. */
    public SimplexMesh markAxis(SimplexMesh loaded) {
        return MeshTable.symmetry(settings.again().root().get("mesh")) == Symmetry.AXIAL && spaceDimension(loaded) == 2
                ? AxisFacets.mark(loaded)
                : loaded;
    }

    /** The mesh, numbered alike on its periodic sides. Mistakes wait for {@link CaseChecks#check}. */
    public SimplexMesh orderPeriodicSides(SimplexMesh loaded) {
        return PeriodicSides.ordered(loaded, matchingSides(loaded));
    }

    /** The mesh, with the periodic sides that differ only by the rounding of its file made exact copies. */
    public SimplexMesh alignPeriodicSides(SimplexMesh loaded) {
        SimplexMesh mesh = loaded;
        for (PeriodicTable table : periodicTables(loaded)) {
            mesh = RoundedSides.aligned(mesh, table.pair(), spaceDimension(loaded));
        }
        return mesh;
    }

    public boolean periodicSidesMatch(SimplexMesh loaded) {
        return periodicSides(loaded).allMatch(sides -> sides.mismatch().isEmpty());
    }

    private List<PeriodicSides> matchingSides(SimplexMesh loaded) {
        return periodicSides(loaded).filter(sides -> sides.mismatch().isEmpty()).toList();
    }

    private Stream<PeriodicSides> periodicSides(SimplexMesh loaded) {
        return periodicTables(loaded).stream()
                .map(table -> PeriodicSides.of(loaded, table.pair(), spaceDimension(loaded)));
    }

    private List<PeriodicTable> periodicTables(SimplexMesh loaded) {
        return PeriodicTable.readAll(
                settings.again().root().get("boundary"),
                Optional.of(new GroupNames(loaded.dimension(), loaded.groups())));
    }

    private int spaceDimension(SimplexMesh loaded) {
        return loaded.dimension() - (isSpaceTime() && mesh.extrusion().isEmpty() && !leavesMethodOpen() ? 1 : 0);
    }

    /** Whether the mesh's last coordinate is time. */
    public boolean isSpaceTime() {
        Setting root = settings.again().root();
        Setting method = root.get("time").get("method");
        return method.isPresent()
                ? method.is("ust")
                : usualMethod(root, !movingBodies(settings).isEmpty()) == TimeMethod.UST;
    }

    /** Whether the case gives the times of a march, but no method, to an equation that takes a space-time mesh by default. */
    public boolean leavesMethodOpen() {
        Setting root = settings.again().root();
        return isSpaceTime()
                && !root.get("time").get("method").isPresent()
                && root.get("time").get("end").isPresent()
                && mesh.extrusion().isEmpty();
    }

    private static TimeMethod usualMethod(Setting root, boolean hasMovingBodies) {
        return equations(root).equals(COMPRESSIBLE) || hasMovingBodies ? TimeMethod.SST : TimeMethod.UST;
    }

    private static void define(Settings reading) {
        reading.define(
                reading.root().get("define"), SolutionNames.all(reading.again().root()));
    }

    private static boolean hasKnownMethod(Setting root) {
        Setting method = root.get("time").get("method");
        return !method.isPresent() || method.choice(TimeMethod.class).isPresent();
    }

    private static String equations(Setting root) {
        return root.get("equations").choice(EQUATIONS).orElse(COMPRESSIBLE);
    }

    /** The text of each part that a restart may not change, with the definitions that it uses. */
    public Map<String, String> physics() {
        Setting root = settings.again().root();
        Map<String, String> parts = new LinkedHashMap<>();
        for (String path : Stream.concat(root.keys().stream().filter(key -> !MAY_CHANGE.contains(key)), EXCEPT.stream())
                .toList()) {
            Setting part = root;
            for (String key : EXCEPT.contains(path) ? path.split("\\.", -1) : new String[] {path}) {
                part = part.get(key);
            }
            // A run may go on with the other stabilisation or walls, as the defaults have changed since release 2.
            String text = path.equals("flow") ? part.toTomlWithout("stabilisation", "walls") : part.toToml();
            parts.put(path, withDefinitions(text, root.get("define")).replaceAll("\\s", ""));
        }
        // Bodies at rest are part of the mesh.
        parts.put(
                "body",
                withDefinitions(
                                movingBodies(settings).stream()
                                        .map(BodyTable::physics)
                                        .collect(Collectors.joining()),
                                root.get("define"))
                        .replaceAll("\\s", ""));
        return parts;
    }

    private static String withDefinitions(String text, Setting define) {
        StringBuilder all = new StringBuilder(text);
        Set<String> unused = new HashSet<>(define.keys());
        Matcher word = Pattern.compile("\\w++(?! = )").matcher(all);
        for (int at = 0; word.find(at); at = word.end()) {
            if (unused.remove(word.group())) {
                all.append(';').append(define.get(word.group()).toToml());
            }
        }
        return all.toString();
    }

    Case bindAndCheck(SimplexMesh loaded, Consumer<String> warnings) {
        Settings reading = settings.again();
        Case bound = readAll(reading, new Axes(loaded.dimension()), loaded.groups(), loaded);
        reading.warnings().forEach(warnings);
        return bound;
    }

    /** Whether the keys are sound, with any number of components and any names of groups. */
    public boolean isSoundWithoutMesh() {
        try {
            knownKeys();
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** The dotted keys that reading a sound case asks for. */
    Set<String> knownKeys() {
        Settings reading = settings.again();
        readAll(reading, Axes.UNKNOWN, null, null);
        return reading.askedKeys();
    }

    private static Case readAll(Settings settings, Axes axes, @Nullable Groups groups, @Nullable SimplexMesh loaded) {
        Setting root = settings.root();
        String equations = equations(root);
        if ((root.get("equations").isPresent()
                        && root.get("equations").choice(EQUATIONS).isEmpty())
                || !hasKnownMethod(root)) {
            settings.throwMistakes(); // the other tables cannot be judged
        }
        define(settings);
        MeshTable.read(root.get("mesh"), settings.folder(), axes);
        TimeSettings time = TimeTable.read(
                root.get("time"), usualMethod(root, !movingBodies(settings).isEmpty()));
        if (root.get("mesh").get("extrude").isPresent() && time.method() != TimeMethod.UST) {
            root.get("mesh").get("extrude").report("gives a space-time mesh, which needs time.method = \"ust\"");
        }

        CaseReading reading = CaseReading.begin(root, time, axes.dimension(), groups);

        Case bound =
                switch (equations) {
                    case "heat" -> HeatCaseReader.read(reading);
                    case "incompressible-flow" -> LiquidCaseReader.read(reading);
                    default -> GasCaseReader.read(reading);
                };
        if (loaded != null && reading.names().isPresent()) {
            reading.checks().run(loaded, bound.refinement());
        }
        settings.finish();
        return bound;
    }
}
