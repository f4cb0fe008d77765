package org.pentaflow.jobs.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.GraphPartitioner;

/** What the libraries that this process has loaded tell of its MPI. */
public final class MpiBuild {
    private MpiBuild() {}

    /**
     * Whether to ask for MPI_THREAD_MULTIPLE. We call MPI from one thread, and Open MPI drops a UCX without threads if asked for more. But a
     * PT-Scotch that was built for threads refuses less. Only such a one calls MPI_Query_thread; of a static one we cannot tell.
     */
    static boolean needsThreads() {
        return GraphPartitioner.name().equals("ptscotch")
                && libraries()
                        .filter(file -> file.matches(".*/libptscotch[-.][^/]*"))
                        .findFirst()
                        .map(MpiBuild::asksForThreads)
                        .orElse(true);
    }

    /** Once MPI has started: how it passes messages, such as "ucx" or "ob1 over tcp, vader". Open MPI unloads what it does not use. */
    public static String transport() {
        String layer = Communicator.messageLayer();
        String below = libraries()
                .filter(file -> file.matches(".*/mca_[bm]tl_\\w+\\.so"))
                .map(file -> file.replaceAll(".*tl_|\\.so$", ""))
                .filter(name -> !name.equals("self"))
                .sorted()
                .collect(Collectors.joining(", "));
        if (layer.isEmpty()) {
            return "not told by this MPI";
        }
        return below.isEmpty() || layer.equals("ucx") ? layer : layer + " over " + below;
    }

    private static boolean asksForThreads(String library) {
        try {
            return Files.readString(Path.of(library), StandardCharsets.ISO_8859_1)
                    .contains("MPI_Query_thread");
        } catch (IOException e) {
            return true;
        }
    }

    private static Stream<String> libraries() {
        try {
            return Files.readAllLines(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1).stream()
                    .filter(line -> line.contains("/"))
                    .map(line -> line.substring(line.indexOf('/')))
                    .distinct();
        } catch (IOException e) {
            return Stream.empty();
        }
    }
}
