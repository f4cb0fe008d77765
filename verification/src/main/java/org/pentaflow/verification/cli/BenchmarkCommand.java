package org.pentaflow.verification.cli;

import org.pentaflow.jobs.cli.Subcommand;
import org.pentaflow.verification.benchmark.Benchmarks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "benchmark",
        description = "Time the kernels and whole runs side by side, and against SU2, OpenFOAM and FreeFEM.")
public final class BenchmarkCommand implements Subcommand, Runnable {
    @Mixin
    SheetOptions options;

    @Override
    public void run() {
        options.run(Benchmarks.parts());
    }
}
