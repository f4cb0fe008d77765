package org.pentaflow.solver.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;

/** The output folder of a run, and the names of its files. */
public record RunFolder(Path path) {
    /** The case as run, with its overrides. */
    public Path caseFile() {
        return path.resolve("case.as-run.toml");
    }

    /** The mesh as run, scaled. */
    public Path mesh() {
        return path.resolve("mesh.as-run.h5");
    }

    /** The digests of the files from which that mesh was made. */
    public Path meshInputs() {
        return path.resolve("mesh.as-run.txt");
    }

    public Path series() {
        return path.resolve("results.xdmf");
    }

    public Path history() {
        return path.resolve("history.csv");
    }

    /** The Newton iterations of a whole space-time mesh, whose history is of its times. */
    public Path iterations() {
        return path.resolve("iterations.csv");
    }

    public Path log() {
        return path.resolve("run.log");
    }

    public Path summary() {
        return path.resolve("summary.json");
    }

    /** The earlier result from which the run starts. */
    public Path initialState() {
        return path.resolve("initial.as-run.h5");
    }

    /** The mesh of that result, unless it has its own. */
    public Path initialMesh() {
        return path.resolve("initial-mesh.as-run.h5");
    }

    public Path spaceTimeResult() {
        return path.resolve("results.h5");
    }

    public Path surfaces() {
        return path.resolve("surfaces");
    }

    public Path lines() {
        return path.resolve("lines");
    }

    /** Removes the files of surfaces and lines that belong to later steps. */
    public void dropTablesAfter(int step) {
        Stream.of(surfaces(), lines())
                .flatMap(folder -> Folders.list(folder, ".*-\\d{1,9}\\.csv").stream())
                .filter(file ->
                        Integer.parseInt(String.valueOf(file.getFileName()).replaceAll(".*-|\\.csv", "")) > step)
                .forEach(Folders::delete);
    }

    public Path report() {
        return path.resolve("report.html");
    }

    public Path checkpoint() {
        return path.resolve("checkpoint.h5");
    }

    public Path previousCheckpoint() {
        return path.resolve("checkpoint.previous.h5");
    }

    /** The latest first; neither need exist. */
    public List<Path> checkpoints() {
        return List.of(checkpoint(), previousCheckpoint());
    }

    /** A checkpoint that a restart passed over. */
    public Path setAsideCheckpoint() {
        return path.resolve("checkpoint.set-aside.h5");
    }

    /** If this file appears, the run stops after its step. */
    public Path stopFile() {
        return path.resolve("stop");
    }

    public Path lock() {
        return path.resolve("run.lock");
    }

    public boolean holdsResults() {
        return Stream.of(series(), history(), summary(), checkpoint(), previousCheckpoint())
                .anyMatch(Files::exists);
    }

    /** The files that were being written when a run was killed. */
    public List<Path> drafts() {
        return Stream.of(
                        AtomicFile.draftsOf(checkpoint()),
                        AtomicFile.draftsOf(spaceTimeResult()),
                        Folders.list(path.resolve("results"), "(step-\\d+|mesh)\\.h5.*\\.part"))
                .flatMap(List::stream)
                .toList();
    }

    /** Removes what an earlier run wrote. Other files stay. */
    public void clear() {
        Stream.of(
                        previousCheckpoint(),
                        checkpoint(),
                        setAsideCheckpoint(),
                        summary(),
                        report(),
                        series(),
                        history(),
                        iterations(),
                        log(),
                        spaceTimeResult())
                .forEach(Folders::delete);
        Folders.list(path.resolve("results"), "(step-\\d+|mesh)\\.h5(\\.part)?").forEach(Folders::delete);
        Stream.of(surfaces(), lines())
                .forEach(folder ->
                        Folders.list(folder, ".*-\\d+\\.csv(\\.part)?").forEach(Folders::delete));
    }
}
