package org.pentaflow.cluster;

import java.util.List;

/**
 * What a cluster asks of a job.
 *
 * @param options for sbatch, each of the form --name=value with no spaces or quotes
 * @param coresPerNode 0 leaves the placement to SLURM
 * @param bytesPerNode 0 if unknown
 * @param launcher the command that starts the ranks
 * @param warningSeconds how long before the time limit the job is signalled
 */
public record Site(
        List<String> options,
        List<String> modules,
        int coresPerNode,
        long bytesPerNode,
        String launcher,
        int warningSeconds,
        int mostRestarts,
        Network network) {
    public static final Site DEFAULT =
            new Site(List.of(), List.of(), 0, 0, "srun --mpi=pmix --kill-on-bad-exit=1", 300, 100, Network.TYPICAL);
}
