package org.pentaflow.jobs.run;

import java.util.Map;
import org.pentaflow.cluster.Machine;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.io.text.Json;
import org.pentaflow.parallel.Communicator;

/** Measures the CPU time of a run, and how busy its machines were with other work. */
final class Meter {
    /** A node is too busy to time if other work takes this many cores, and this share of all that it has. */
    private static final double BUSY_CORES = 0.25;

    private static final double BUSY_SHARE = 0.1;

    private final Communicator comm;
    /** The command's time before the ranks, if that is not part of this process's. */
    private final double commandSeconds;

    private final long startNanos = System.nanoTime();
    private final double ownAtStart = Machine.cpuSeconds();
    private final double busyAtStart = Machine.busySeconds();

    Meter(Communicator comm, double commandSeconds) {
        this.comm = comm;
        this.commandSeconds = commandSeconds;
    }

    /** Collective. Of the command and all ranks. */
    double cpuSeconds() {
        return commandSeconds + comm.sum(Machine.cpuSeconds());
    }

    /** Collective. The summary's account of the machine, and of the software on it. */
    Map<String, Object> machine() {
        double seconds = 1e-9 * (System.nanoTime() - startNanos);
        double others = Machine.busySeconds() - busyAtStart;
        long host = Machine.hostName().hashCode();
        double[] spent = comm.allGather(Machine.cpuSeconds() - ownAtStart);
        long[] hosts = comm.allGather(host);
        for (int rank = 0; rank < hosts.length; rank++) {
            others -= hosts[rank] == host ? spent[rank] : 0;
        }
        double otherCores = Math.max(0, others / seconds);
        return Json.object(
                "processor", Machine.processor(),
                "other_work_cores", comm.max(otherCores),
                "busy", comm.any(otherCores > Math.max(BUSY_CORES, BUSY_SHARE * Machine.allCores())),
                "versions",
                        Json.object(
                                "pentaflow",
                                        String.valueOf(Meter.class.getPackage().getImplementationVersion()),
                                "java", Runtime.version().toString(),
                                "mpi", Communicator.mpiVersion(),
                                "petsc", Communicator.petscVersion(),
                                "hdf5", Hdf5File.libraryVersion()));
    }
}
