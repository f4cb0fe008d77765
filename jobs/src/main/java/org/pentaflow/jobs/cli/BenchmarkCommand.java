package org.pentaflow.jobs.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.pentaflow.cluster.Machine;
import org.pentaflow.jobs.benchmark.AssemblyBenchmark;
import org.pentaflow.jobs.run.Ranks;
import picocli.CommandLine.Command;

@Command(name = "benchmark", description = "Time the scalar and vector kernels side by side.")
final class BenchmarkCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        System.out.println(Machine.processor() + ", " + Machine.cores() + " cores, Java " + Runtime.version());
        return Ranks.launch(1, AssemblyBenchmark.class, List.of());
    }
}
