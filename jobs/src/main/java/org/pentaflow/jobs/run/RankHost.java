package org.pentaflow.jobs.run;

import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.pentaflow.cluster.Machine;
import org.pentaflow.cluster.Signals;
import org.pentaflow.core.Timings;
import org.pentaflow.io.Folders;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.solver.run.Host;

/** A rank's process: its machine, and the reasons to stop before the end. */
public final class RankHost implements Host {
    private static final double SAFETY = 1.5;
    /** For the summary, the report and the end of the processes. */
    private static final double EXIT_SECONDS = 2;

    private static final int GRACE_SECONDS = 2;

    private static volatile String signal = "";

    private final Communicator comm;
    private final RunRequest request;
    private final Timings timings;
    private final Meter meter;
    private final Optional<FolderLock> lock;
    private int steps;
    private double longestStep;
    private double longestWrite;

    /**
     * @param commandSeconds the CPU time that other processes have spent on this run already
     * @param lock on rank 0
     */
    public RankHost(
            Communicator comm, RunRequest request, Timings timings, double commandSeconds, Optional<FolderLock> lock) {
        this.lock = lock;
        meter = new Meter(comm, commandSeconds);
        this.comm = comm;
        this.request = request;
        this.timings = timings;
        Thread watch = new Thread(this::watch);
        watch.setDaemon(true);
        watch.start();
    }

    /** A step that outlasts a request to stop is given up. */
    private void watch() {
        while (signal.isEmpty()
                && !(comm.isRoot() && Files.exists(request.folder().stopFile()))) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
        }
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(GRACE_SECONDS));
        LinearSolver.interrupt();
    }

    /** Call it first of all: until then, these signals end the process. */
    public static void listen() {
        Signals.onStop(name -> signal = name);
    }

    @Override
    public void checkFolder() {
        lock.ifPresent(FolderLock::check);
    }

    @Override
    public void stepTook(double seconds) {
        steps++;
        longestStep = Math.max(longestStep, seconds);
    }

    @Override
    public void identify(Checkpoint checkpoint) {
        request.fingerprints().save(checkpoint);
    }

    @Override
    public String nodeName() {
        return Machine.hostName();
    }

    @Override
    public long cores() {
        return Machine.sharedCores();
    }

    @Override
    public long peakBytes() {
        return Machine.peakResidentBytes();
    }

    @Override
    public double cpuSeconds() {
        return meter.cpuSeconds();
    }

    @Override
    public Map<String, Object> machine() {
        return meter.machine();
    }

    @Override
    public void checkpointTook(double seconds) {
        longestWrite = Math.max(longestWrite, seconds);
    }

    @Override
    public Optional<String> reasonToStop() {
        // Until a checkpoint has been timed, allow it half a step.
        double needed = SAFETY * (longestStep + (longestWrite > 0 ? longestWrite : longestStep / 2)) + EXIT_SECONDS;
        String own = null;
        if (!signal.isEmpty()) {
            own = signal;
        } else if (comm.isRoot() && Files.exists(request.folder().stopFile())) {
            own = Folders.readText(request.folder().stopFile()).matches("SIG\\w+")
                    ? Folders.readText(request.folder().stopFile())
                    : "the stop file";
        } else if (steps >= request.stopAfter()) {
            own = "--stop-after";
        } else if (steps > 0 && timings.totalSeconds() + needed > request.wallSeconds()) {
            own = "--max-wall";
        }
        return comm.firstMessage(own);
    }
}
