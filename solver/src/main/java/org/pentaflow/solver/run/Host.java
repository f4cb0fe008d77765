package org.pentaflow.solver.run;

import java.util.Map;
import java.util.Optional;
import org.pentaflow.io.checkpoint.Checkpoint;

/** What a run needs of the process and the machine that it runs in. */
public interface Host {
    /** Collective: all ranks get the same answer. */
    Optional<String> reasonToStop();

    /** Fails on rank 0 if the output folder has been removed or replaced since the run took it. Call it before each write. */
    void checkFolder();

    void stepTook(double seconds);

    void checkpointTook(double seconds);

    /** Adds what tells a restart which case and mesh it is of. */
    void identify(Checkpoint checkpoint);

    /** The same on all ranks of a node. */
    String nodeName();

    /** The cores that the ranks on this node share. */
    long cores();

    long peakBytes();

    /** Collective. The CPU time so far, of the command and all ranks. */
    double cpuSeconds();

    /** Collective. The processor, the versions, and how busy the machine was with other work. */
    Map<String, Object> machine();
}
