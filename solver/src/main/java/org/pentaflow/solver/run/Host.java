package org.pentaflow.solver.run;

import java.util.Map;
import java.util.Optional;
import org.pentaflow.io.checkpoint.Checkpoint;

/** What a run needs of the process and the machine that it runs in. */
public interface Host {
    /** Collective: all ranks get the same answer. */
    Optional<String> reasonToStop();

    void stepTook(double seconds);

    void checkpointTook(double seconds);

    /** Adds what tells a restart which case and mesh it is of. */
    void identify(Checkpoint checkpoint);

    /** The same on all ranks of a node. */
    String nodeName();

    /** Those that the ranks on this node share. */
    long cores();

    long peakBytes();

    /** Collective. The CPU time so far, of the command and all ranks. */
    double cpuSeconds();

    /** Collective. The processor, the versions, and how busy the machine was with other work. */
    Map<String, Object> machine();
}
