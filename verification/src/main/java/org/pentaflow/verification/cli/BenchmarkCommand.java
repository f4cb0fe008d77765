package org.pentaflow.verification.cli;

import org.pentaflow.jobs.cli.Subcommand;
import org.pentaflow.verification.benchmark.Benchmarks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "benchmark", description = "Time the kernels and whole runs side by side, and against OpenFOAM.")
public final class BenchmarkCommand implements Subcommand, Runnable {
    @Mixin
    SheetOptions options;

    @Override
    public void run() {
        options.run(Benchmarks.parts());
    }
}
