package org.pentaflow.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The command that starts the ranks, and the environment that it needs. Each MPI refuses another's options but ignores its
 * variables, so all that we ask for goes into those.
 *
 * @param words the user's; none for mpirun
 * @param inherited the command's own environment
 */
public record Starter(List<String> words, Map<String, String> inherited) {
    /** Under any of these, a plain mpirun may use other nodes. */
    private static final List<String> OF_OTHER_NODES = List.of(
            "SLURM_JOB_ID",
            "PBS_NODEFILE",
            "LSB_JOBID",
            "PE_HOSTFILE",
            "HYDRA_HOST_FILE",
            "OMPI_MCA_orte_default_hostfile",
            "PRTE_MCA_prte_default_hostfile");

    private static final String HOST_OPTION =
            "--?(H|f|hosts?|(default-)?hostfile|machinefile|rankfile|rf|app|configfile)(=.*)?";

    public static Starter of(List<String> words) {
        return new Starter(words, System.getenv());
    }

    /** Whether all ranks are sure to run on this machine. */
    public boolean isLocal() {
        return command().get(0).matches("(.*/)?(mpirun|mpiexec|orterun)(\\.\\w+)?")
                && words.stream().noneMatch(word -> word.matches(HOST_OPTION))
                && OF_OTHER_NODES.stream().noneMatch(inherited::containsKey);
    }

    List<String> command() {
        return words.isEmpty() ? List.of("mpirun") : words;
    }

    /** For the variables that the user has not set. Open MPI 4 reads OMPI_MCA_, and the launcher of Open MPI 5 PRTE_MCA_. */
    Map<String, String> environment(int ranks, int cores) {
        Map<String, String> added =
                new HashMap<>(Map.of("OMPI_ALLOW_RUN_AS_ROOT", "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"));
        if (words.isEmpty()) {
            added.put("OMPI_MCA_orte_execute_quiet", "1");
            added.put("PRTE_MCA_prte_execute_quiet", "1");
        }
        // A scheduler sends SIGTERM to mpirun too, which by default gives its ranks one second to write a checkpoint.
        // Here it would only wait that long between the signals that it sends to ranks that have ended.
        added.put("OMPI_MCA_odls_base_sigkill_timeout", isLocal() ? "0" : "10");
        if (isLocal()) {
            added.put(
                    LocalLauncher.LAUNCHER_PID,
                    Long.toString(ProcessHandle.current().pid()));
            added.put("OMPI_MCA_pml", "ob1");
            added.put("OMPI_MCA_btl", "self,vader");
            added.put("OMPI_MCA_oob_tcp_if_include", "lo");
            // Unbound, so that the JIT can use an idle core and two runs do not share core 0.
            added.put("OMPI_MCA_hwloc_base_binding_policy", "none");
            added.put("PRTE_MCA_hwloc_default_binding_policy", "none");
            added.put("OMPI_MCA_rmaps_base_oversubscribe", "1");
            added.put("PRTE_MCA_rmaps_default_mapping_policy", "core:oversubscribe");
            if (ranks > cores) {
                added.put("OMPI_MCA_mpi_yield_when_idle", "1");
            }
        }

        return added;
    }
}
