package org.pentaflow.cluster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** SLURM's commands. */
public final class Slurm {
    /** sbatch passes on its environment. From within a job, the new one would take that job's step, tasks and memory for its own. */
    private static final String OF_A_JOB = "(SLURM|SLURMD|SRUN|PMIX?)_.*";

    private static final String OF_THE_SITE = "SLURM_(CONF|CONF_SERVER|CLUSTERS|JWT|MPI_TYPE)|PMIX_MCA_.*";

    private Slurm() {}

    /**
     * Submits a script from its own folder, where its output then goes, and returns the job's id.
     *
     * @param options more for sbatch
     */
    public static String submit(Path script, List<String> options) throws IOException {
        List<String> words = new ArrayList<>(List.of("sbatch", "--parsable"));
        words.addAll(options);
        words.add(script.toAbsolutePath().toString());
        ProcessBuilder sbatch = new ProcessBuilder(words)
                .directory(script.toAbsolutePath().resolveSibling("").toFile());
        if (sbatch.environment().containsKey("SLURM_JOB_ID")) {
            sbatch.environment().keySet().removeIf(name -> name.matches(OF_A_JOB) && !name.matches(OF_THE_SITE));
        }
        Process process = sbatch.start();
        String id = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .strip()
                .replaceFirst(";.*", "");
        String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(errors);
        }
        return id;
    }

    /** Whether the job is waiting or running. */
    public static boolean isQueued(String id) throws IOException {
        Process process = new ProcessBuilder("squeue", "--noheader", "--format=%i", "--jobs=" + id)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return !new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).isBlank();
    }
}
