package org.pentaflow.jobs.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the ranks are told; the rest they read from the folder.
 *
 * @param terminal whether the console is one
 * @param startMillis when the command began, since the epoch
 */
public record RunRequest(
        RunFolder folder, boolean vector, boolean terminal, long startMillis, List<String> petscOptions) {
    public List<String> toArguments() {
        List<String> words = new ArrayList<>(List.of(
                folder.path().toString(),
                Boolean.toString(vector),
                Boolean.toString(terminal),
                Long.toString(startMillis)));
        // Encoded, since mpirun takes some words as its own wherever they stand.
        words.addAll(petscOptions);
        return words.stream().map(word -> "=" + word).toList();
    }

    static RunRequest fromArguments(String[] arguments) {
        List<String> words =
                Arrays.stream(arguments).map(word -> word.substring(1)).toList();
        return new RunRequest(
                new RunFolder(Path.of(words.get(0))),
                Boolean.parseBoolean(words.get(1)),
                Boolean.parseBoolean(words.get(2)),
                Long.parseLong(words.get(3)),
                words.subList(4, words.size()));
    }
}
