package org.pentaflow.verification.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pentaflow.cluster.Machine;
import org.pentaflow.verification.validation.Sheet;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of the commands that write parts of the manual. */
final class SheetOptions {
    @Parameters(paramLabel = "PART", description = "The parts to run (default: all).")
    List<String> chosen = new ArrayList<>();

    @Option(
            names = "--docs",
            paramLabel = "DIR",
            description = "Write the tables and plots into the manual in this folder.")
    @Nullable
    Path docs;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the runs (default: validation.out).")
    Path out = Path.of("validation.out");

    int run(Map<String, Consumer<Sheet>> parts) {
        System.out.println(Machine.description() + ", Java " + Runtime.version());
        int misses = Sheet.runAll(parts, chosen, out, docs);
        return misses;
    }
}
