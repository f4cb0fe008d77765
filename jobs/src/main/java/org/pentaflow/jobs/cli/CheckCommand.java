package org.pentaflow.jobs.cli;

import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.jobs.launch.PreparedCase;
import org.pentaflow.jobs.launch.SizeEstimate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Validate a case and estimate its size; solve nothing.")
final class CheckCommand implements Runnable {
    @Mixin
    CaseOptions caseOptions;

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
    }
}
