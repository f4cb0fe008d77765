package org.pentaflow.jobs.run;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentaflow.solver.run.RunFolder;

/**
 * What the ranks are told; the rest they read from the folder.
 *
 * @param lanes those of the kernels; 0 for the most that each rank's processor has
 * @param terminal whether the console is one
 * @param startMillis when the command began, since the epoch
 * @param preparationCpuSeconds what the command and Gmsh have spent before the ranks start
 * @param stopAfter the most steps that this process may take
 * @param wallSeconds the most time that it may take, counted from the start
 * @param meshWarning what the user has been told of the mesh and belongs in the summary, a line each
 */
public record RunRequest(
        RunFolder folder,
        int ranks,
        int lanes,
        boolean terminal,
        long startMillis,
        double preparationCpuSeconds,
        int stopAfter,
        double wallSeconds,
        Fingerprints fingerprints,
        String meshWarning,
        List<String> petscOptions) {
    /** Each starts with =, since mpirun takes some words as its own wherever they stand. */
    public List<String> toArguments() {
        return Stream.concat(
                        Stream.of(
                                folder.path(),
                                ranks,
                                lanes,
                                terminal,
                                startMillis,
                                preparationCpuSeconds,
                                stopAfter,
                                wallSeconds,
                                fingerprints.mesh(),
                                fingerprints.groups(),
                                fingerprints.physics(),
                                meshWarning),
                        petscOptions.stream())
                .map(word -> "=" + word)
                .toList();
    }

    public static RunRequest fromArguments(String[] arguments) {
        Deque<String> words = Arrays.stream(arguments)
                .map(word -> word.substring(1))
                .collect(Collectors.toCollection(ArrayDeque::new));
        return new RunRequest(
                new RunFolder(Path.of(words.pop())),
                Integer.parseInt(words.pop()),
                Integer.parseInt(words.pop()),
                Boolean.parseBoolean(words.pop()),
                Long.parseLong(words.pop()),
                Double.parseDouble(words.pop()),
                Integer.parseInt(words.pop()),
                Double.parseDouble(words.pop()),
                new Fingerprints(words.pop(), words.pop(), words.pop()),
                words.pop(),
                List.copyOf(words));
    }
}
