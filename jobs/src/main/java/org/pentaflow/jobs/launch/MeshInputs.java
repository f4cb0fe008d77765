package org.pentaflow.jobs.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.gmsh.GeoInputs;
import org.pentaflow.jobs.casefile.CaseFile;
import org.pentaflow.jobs.run.Fingerprints;
import org.pentaflow.solver.run.RunFolder;

/**
 * The content of the files from which a case's mesh is made. While it stays the same, a restart need not mesh and carve again.
 *
 * @param lines a digest and a path for each file that exists
 * @param isComplete false if the mesh depends on more than these
 */
record MeshInputs(List<String> lines, boolean isComplete) {
    static MeshInputs of(CaseFile file) {
        List<Optional<List<Path>>> inputs = file.inputFiles()
                .map(input -> input.toString().toLowerCase(Locale.ROOT).endsWith(".geo")
                        ? GeoInputs.of(input)
                        : Optional.of(List.of(input)))
                .toList();
        return new MeshInputs(
                inputs.stream()
                        .flatMap(Optional::stream)
                        .flatMap(List::stream)
                        .filter(input -> Files.isRegularFile(input) && Files.isReadable(input))
                        .map(input -> Fingerprints.ofFile(input) + " " + input)
                        .toList(),
                inputs.stream().allMatch(Optional::isPresent));
    }

    /** Whether the folder's mesh was made from these. A file that has been removed since does not count against it. */
    boolean made(RunFolder folder) {
        String recorded = Files.exists(folder.meshInputs()) ? Folders.readText(folder.meshInputs()) : "";
        return isComplete && lines.stream().allMatch(line -> recorded.contains(line + "\n"));
    }

    /** Once the folder's mesh is whole. */
    void writeTo(RunFolder folder) {
        AtomicFile.writeText(
                folder.meshInputs(), lines.stream().map(line -> line + "\n").collect(Collectors.joining()));
    }
}
