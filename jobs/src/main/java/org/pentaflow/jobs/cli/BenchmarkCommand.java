package org.pentaflow.jobs.cli;

import org.pentaflow.jobs.benchmark.Benchmarks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "benchmark", description = "Time the kernels and whole runs side by side, and against OpenFOAM.")
final class BenchmarkCommand implements Runnable {
    @Mixin
    SheetOptions options;

    @Override
    public void run() {
        options.run(Benchmarks.parts());
    }
}
