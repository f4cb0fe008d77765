package org.pentaflow.jobs.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pentaflow.cluster.Network;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.launch.Forecast;
import org.pentaflow.jobs.launch.PreparedCase;
import org.pentaflow.jobs.launch.Rates;
import org.pentaflow.jobs.launch.SiteFile;
import org.pentaflow.jobs.launch.SizeEstimate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "check", description = "Validate a case and estimate its size and time; solve nothing.")
final class CheckCommand implements Runnable {
    @Mixin
    CaseOptions caseOptions;

    @Option(
            names = "--rates",
            paramLabel = "DIR",
            description = "Forecast from this earlier run, which may be short or coarse.")
    @Nullable
    Path rates;

    @Option(names = "--site", paramLabel = "FILE", description = "The cluster's site file, for its network.")
    @Nullable
    Path site;

    @Override
    public void run() {
        PreparedCase prepared = caseOptions.load(Main::warn);
        prepared.earlierResult().ifPresent(result -> System.out.println("starts from " + result));
        SimplexMesh mesh = prepared.mesh();
        SizeEstimate size = prepared.size();
        System.out.println(caseOptions.file + " is valid");
        System.out.printf(
                "mesh      %dD, %,d vertices, %,d cells%n", mesh.dimension(), mesh.vertexCount(), mesh.cellCount());
        System.out.printf("one slab  %,d elements, %,d unknowns%n", size.elements(), size.unknowns());
        System.out.printf(
                "memory    about %s over %d rank(s)%n",
                SizeEstimate.gigabytes(size.totalBytes(caseOptions.ranks)), caseOptions.ranks);
        if (caseOptions.ranks > 1 || rates != null) {
            Rates known = rates == null ? Rates.typical(prepared) : Rates.of(Result.open(rates));
            Network network = SiteFile.read(site).network();
            System.out.println("forecast  "
                    + Forecast.of(prepared, known, network, caseOptions.ranks).describe());
            System.out.println(
                    "          From " + known.source() + (rates == null ? "; name a short run with --rates." : "."));
            System.out.println("          " + Forecast.caveat(network));
        }
    }
}
