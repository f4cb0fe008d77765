package org.pentaflow.jobs.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pentaflow.cluster.Allocation;
import org.pentaflow.cluster.BatchScript;
import org.pentaflow.cluster.Site;
import org.pentaflow.cluster.Slurm;
import org.pentaflow.core.InputException;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.solver.run.RunFolder;

/** A run as a SLURM job. */
public record Submission(
        Path caseFile,
        List<String> overrides,
        List<String> petscOptions,
        RunFolder folder,
        int ranks,
        double seconds,
        Site site) {
    /** The command's JVM, and what it holds for each corner of each cell. */
    private static final long COMMAND_BYTES = 200L << 20;

    private static final int COMMAND_BYTES_PER_CORNER = 40;

    public String script(PreparedCase prepared) {
        SizeEstimate size = prepared.size();
        Allocation allocation;
        try {
            allocation = Allocation.of(
                    site,
                    ranks,
                    size.heapBytes(),
                    size.nativeBytes(),
                    COMMAND_BYTES
                            + (long) COMMAND_BYTES_PER_CORNER * prepared.mesh().cells().length);
        } catch (IllegalArgumentException e) {
            throw new InputException(caseFile + ": " + e.getMessage(), e);
        }
        List<List<String>> options = new ArrayList<>(
                List.of(List.of("--out", folder.path().toAbsolutePath().toString())));
        overrides.forEach(override -> options.add(List.of("--set", override)));
        if (!petscOptions.isEmpty()) {
            options.add(Stream.concat(Stream.of("--"), petscOptions.stream()).toList());
        }
        return BatchScript.forRun(
                String.valueOf(caseFile.getFileName()).replaceFirst("(?i)\\.toml$", ""),
                site,
                allocation,
                Math.round(seconds),
                Path.of("").toAbsolutePath(),
                List.of(
                        Ranks.command().toString(),
                        "run",
                        caseFile.toAbsolutePath().toString()),
                options,
                folder.summary().toAbsolutePath());
    }

    /** The job of an earlier submission to this folder, if it is still waiting or running. */
    public Optional<String> queuedJob() {
        try {
            Optional<String> id = Optional.of(idFile())
                    .filter(Files::exists)
                    .map(file -> Folders.readText(file).strip());
            return id.isPresent() && Slurm.isQueued(id.get()) ? id : Optional.empty();
        } catch (IOException e) {
            throw new InputException("cannot ask SLURM: " + e.getMessage(), e);
        }
    }

    /** Returns the job's id. */
    public String submit(PreparedCase prepared, List<String> sbatchOptions) {
        String id = submit(Folders.create(folder.path()).resolve("job.sbatch"), script(prepared), sbatchOptions);
        AtomicFile.writeText(idFile(), id + "\n");
        return id;
    }

    /** Writes any script to a file, and submits that. */
    public static String submit(Path file, String script, List<String> sbatchOptions) {
        AtomicFile.writeText(file, script);
        try {
            return Slurm.submit(file, sbatchOptions);
        } catch (IOException e) {
            throw new InputException(file + ": sbatch failed: " + e.getMessage(), e);
        }
    }

    private Path idFile() {
        return folder.path().resolve("job.id");
    }
}
