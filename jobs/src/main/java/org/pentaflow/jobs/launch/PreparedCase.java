package org.pentaflow.jobs.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.adapt.SharpMesh;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.Extrusion;
import org.pentaflow.core.mesh.Limits;
import org.pentaflow.core.mesh.Seams;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.core.refine.Refinement;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.elements.Diagonals;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.jobs.casefile.CaseChecks;
import org.pentaflow.jobs.casefile.CaseFile;
import org.pentaflow.jobs.run.Fingerprints;
import org.pentaflow.solver.run.RunFolder;
import org.pentaflow.solver.setup.Case;

/**
 * A case and its whole mesh, checked against each other. This is the serial part, before any rank starts.
 *
 * @param depths the bisections that each cell has had for the bodies at rest; or none
 * @param wasCut whether the mesh has just been cut from elements that are no simplices
 */
public record PreparedCase(
        CaseFile file,
        SimplexMesh mesh,
        int[] depths,
        Case setup,
        Fingerprints fingerprints,
        String meshWarning,
        boolean wasCut,
        MeshInputs inputs) {
    public static PreparedCase load(Path caseFile, List<String> overrides, Consumer<String> warnings) {
        return load(caseFile, overrides, Diagonals.ALTERNATING, warnings);
    }

    /**
     * For a run that goes on from one of these checkpoints, which need not exist. If it is of a mesh whose quadrilaterals or
     * hexahedra were cut by their numbers, as before release 3, then so is this one.
     */
    public static PreparedCase loadToFit(
            Path caseFile, List<String> overrides, List<Path> checkpoints, Consumer<String> warnings) {
        PreparedCase usual = load(caseFile, overrides, warnings);
        Optional<String> other = usual.wasCut
                ? Restart.meshOf(checkpoints).filter(mesh -> !mesh.equals(usual.fingerprints.mesh()))
                : Optional.empty();
        return other.flatMap(mesh -> Optional.of(load(caseFile, overrides, Diagonals.BY_NUMBERS, warning -> {}))
                        .filter(earlier -> earlier.fingerprints.mesh().equals(mesh)))
                .orElse(usual);
    }

    private static PreparedCase load(
            Path caseFile, List<String> overrides, Diagonals diagonals, Consumer<String> warnings) {
        Supplier<CaseFile> marching = () -> CaseFile.read(
                caseFile,
                Stream.concat(overrides.stream(), Stream.of("time.method=sst")).toList());
        CaseFile file = CaseFile.read(caseFile, overrides);
        file = file.leavesMethodOpen() && file.hasBodies() ? marching.get() : file; // a body needs a mesh of space
        MeshInputs inputs = MeshInputs.of(file);
        CaseMesh loaded;
        try {
            loaded = CaseMesh.load(file, diagonals, warnings);
        } catch (InputException e) {
            throw new InputException(file.meshPlace() + ": " + e.getMessage(), e);
        }
        String meshPlace = file.meshPlace();
        // A mistake that follows from unjoined faces would hide them, so they are told first.
        Optional<String> seams = Seams.find(loaded.mesh()).map(text -> meshPlace + ": " + text);
        seams.ifPresent(warnings);
        List<String> remarks = new ArrayList<>();
        SharpMesh carved = file.carve(loaded.mesh(), remarks::add);
        SimplexMesh mesh = extruded(file, carved.mesh());
        if (file.leavesMethodOpen()) {
            file = chooseMethod(file, mesh, marching, warnings);
        }
        SimplexMesh unmarked = mesh;
        mesh = file.isSpaceTime() ? TimeCaps.mark(mesh) : mesh;
        Case setup;
        try {
            setup = CaseChecks.check(file, mesh, remarks::add);
        } catch (InputException e) {
            MethodHint.check(
                    file,
                    unmarked,
                    more -> CaseFile.read(
                            caseFile,
                            Stream.concat(overrides.stream(), more.stream()).toList()));
            throw e;
        }
        file.checkMovingBodies(mesh, setup, remarks::add);
        checkBound(file, mesh, setup);
        Optional<String> periodic = loaded.periodicSides().stream()
                .filter(sides -> setup.periodic().isEmpty())
                .findFirst()
                .map(
                        sides -> meshPlace + ": the mesh has periodic sides (Gmsh's " + sides
                                + "), but the flow is not periodic: they take the conditions under [boundary]; to join them, use type = \"periodic\"");
        periodic.ifPresent(remarks::add);
        remarks.forEach(warnings);
        seams.ifPresent(remarks::add);
        return new PreparedCase(
                file,
                mesh,
                carved.depths(),
                setup,
                Fingerprints.of(mesh, file),
                String.join("\n", remarks),
                loaded.wasCut(),
                inputs);
    }

    /**
     * For a run that goes on: the case on the mesh that its folder holds, which saves meshing and carving it again. Empty if the case
     * or a file that it names has changed since.
     */
    public static Optional<PreparedCase> reload(Path caseFile, List<String> overrides, RunFolder folder) {
        if (!Stream.of(folder.checkpoint(), folder.caseFile(), folder.mesh()).allMatch(Files::exists)) {
            return Optional.empty();
        }
        CaseFile file = CaseFile.read(caseFile, overrides);
        MeshInputs inputs = MeshInputs.of(file);
        if (!file.asRun().equals(Folders.readText(folder.caseFile())) || !inputs.made(folder)) {
            return Optional.empty();
        }
        SimplexMesh mesh;
        try {
            mesh = MeshFile.read(folder.mesh());
        } catch (InputException e) {
            return Optional.empty();
        }
        return Optional.of(new PreparedCase(
                file,
                mesh,
                MeshFile.readDepths(null, folder.mesh()),
                CaseChecks.check(file, mesh),
                Fingerprints.of(mesh, file),
                "",
                false,
                inputs));
    }

    public SizeEstimate size() {
        return SizeEstimate.of(mesh, file.mesh().refinement(), setup);
    }

    String meshName() {
        return Objects.requireNonNullElse(file.mesh().source(), "the case's box")
                + (file.hasBodies() ? ", less its bodies" : "");
    }

    /** The file of the result that {@code initial.from} names. */
    public Optional<Path> earlierResult() {
        return setup.startFrom().map(this::findResult);
    }

    /** Leaves in the folder what the ranks read. */
    void writeTo(RunFolder folder) {
        Folders.delete(folder.meshInputs());
        MeshFile.write(folder.mesh(), mesh, depths);
        inputs.writeTo(folder);
        AtomicFile.writeText(folder.caseFile(), file.asRun());
    }

    private Path findResult(String name) {
        Path beside = file.mesh().folder().resolve(name);
        Path given = Files.exists(beside) ? beside : Path.of(name);
        NavigableMap<Integer, Path> steps = ResultSeries.steps(given);
        Path result = steps.isEmpty() ? given : steps.lastEntry().getValue();
        if (!Files.isRegularFile(result)) {
            throw new InputException(
                    file.placeOf("initial", "from") + ": " + name + " holds no result; run that case first");
        }
        try (Hdf5File step = Hdf5File.open(result, null, ResultSeries.FORMAT)) {
            String place = file.placeOf("initial", "from") + ": " + result;
            for (Variable variable : setup.equation().variables()) {
                if (step.has(variable.name())
                        ? (step.width(variable.name()) > 1) != variable.isVector()
                        : !setup.equation().canSupply(variable)) {
                    throw new InputException(place + " has no " + (variable.isVector() ? "vector " : "scalar ")
                            + variable.name() + ", so it is of other equations");
                }
            }
            Path shared = ResultSeries.meshBeside(result);
            if (step.has("cells")) {
                checkDimension(place, step);
            } else if (Files.exists(shared)) {
                try (Hdf5File cells = Hdf5File.open(shared, null, ResultSeries.FORMAT)) {
                    checkDimension(place, cells);
                }
            } else if (step.has("points") || !step.text("mesh").equals(fingerprints.mesh())) {
                throw new InputException(
                        place + " is on another mesh than " + meshName() + ", and its mesh.h5 is not beside it");
            }
        }
        return result;
    }

    private static void checkBound(CaseFile file, SimplexMesh mesh, Case setup) {
        long unknowns = setup.bisection().adapts()
                ? SizeEstimate.ofFlow(mesh, file.mesh().refinement().levels(), setup)
                        .unknowns()
                : 0;
        if (unknowns > setup.bisection().mostUnknowns()) {
            throw new InputException(file.placeOf("adapt", "max_unknowns") + ": a slab may have "
                    + setup.bisection().mostUnknowns() + " unknowns, but the given mesh has " + unknowns
                    + " already; raise it, or start from a coarser mesh");
        }
    }

    private void checkDimension(String place, Hdf5File cells) {
        int n = cells.width("cells") - 1;
        if (n != setup.equation().spaceDimension()) {
            throw new InputException(place + " is in " + n + "D, but this case in "
                    + setup.equation().spaceDimension() + "D");
        }
    }

    /** The mesh's last coordinate is time, as ever, unless the case makes sense only on a mesh of space. */
    private static CaseFile chooseMethod(
            CaseFile file, SimplexMesh mesh, Supplier<CaseFile> marching, Consumer<String> warnings) {
        try {
            CaseChecks.check(file, TimeCaps.mark(mesh));
        } catch (InputException e) {
            return mesh.dimension() > 3 ? file : marching.get();
        }
        warnings.accept(
                file.placeOf("time", "end")
                        + ": this is ignored, as the mesh's last coordinate is time; to march on a mesh of space, set time.method = \"sst\"");
        return file;
    }

    /** Also checks that the ranks can refine it. */
    private static SimplexMesh extruded(CaseFile file, SimplexMesh space) {
        try {
            SimplexMesh mesh = file.mesh()
                    .extrusion()
                    .map(sweep -> Extrusion.extrude(space, sweep.end(), sweep.layers()))
                    .orElse(space);
            Refinement refinement = file.mesh().refinement();
            Limits.checkIndices(
                    "mesh.refine = " + refinement.levels(),
                    mesh.cellCount() * refinement.growth(mesh.dimension()),
                    mesh.dimension());
            return mesh;
        } catch (InputException e) {
            throw new InputException(file.meshPlace() + ": " + e.getMessage(), e);
        }
    }
}
