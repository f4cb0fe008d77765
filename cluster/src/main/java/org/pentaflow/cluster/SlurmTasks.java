package org.pentaflow.cluster;

import java.util.Map;

/** What SLURM says of this process. */
public final class SlurmTasks {
    private SlurmTasks() {}

    /** Of how many tasks of a step this process is one. A batch script is in no step, and counts as one. */
    public static int siblings(Map<String, String> environment) {
        boolean inStep = environment.containsKey("SLURM_STEP_ID")
                || !environment.getOrDefault("SLURM_PROCID", "0").equals("0");
        String count = environment.getOrDefault(
                "SLURM_STEP_NUM_TASKS", inStep ? environment.getOrDefault("SLURM_NTASKS", "1") : "1");
        return count.matches("\\d{1,9}") ? Integer.parseInt(count) : 1;
    }
}
