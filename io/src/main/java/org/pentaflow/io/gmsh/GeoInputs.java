package org.pentaflow.io.gmsh;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pentaflow.io.Folders;

/** The files that Gmsh reads for a .geo script. */
public final class GeoInputs {
    private static final Pattern COMMENT = Pattern.compile("(\"[^\"\\n]*+\")|//[^\\n]*+|(?s:/\\*.*?\\*/)");
    private static final Pattern READS_FILE = Pattern.compile(
            "\\b(?:Include|Merge|MergeWithBoundingBox|ShapeFromFile|ListFromFile|FileName)\\b\\s*+[(\\[=]?+\\s*+(?:\"([^\"]++)\")?+");
    private static final Pattern ASKS_SYSTEM =
            Pattern.compile("\\b(?:GetEnv|SystemCall|System|NonBlockingSystemCall|OnelabRun|CommandLine)\\b");

    private GeoInputs() {}

    /** The script, its options, and all that it includes or merges; they need not exist. Empty if only Gmsh can tell, as for a computed name. */
    public static Optional<List<Path>> of(Path script) {
        Set<Path> found = new LinkedHashSet<>(List.of(script.resolveSibling(script.getFileName() + ".opt")));
        return collect(script, found) ? Optional.of(List.copyOf(found)) : Optional.empty();
    }

    private static boolean collect(Path script, Set<Path> found) {
        if (!found.add(script.normalize()) || !Files.isRegularFile(script)) {
            return true;
        }
        String text = COMMENT.matcher(Folders.readText(script)).replaceAll("$1");
        for (Matcher use = READS_FILE.matcher(text); use.find(); ) {
            String name = use.group(1);
            if (name == null || name.contains("\0")) {
                return false;
            }
            Path file = script.resolveSibling(name);
            if (!use.group().startsWith("Include")
                    && !name.toLowerCase(Locale.ROOT).endsWith(".geo")) {
                found.add(file.normalize());
            } else if (!collect(file, found)) {
                return false;
            }
        }
        return !ASKS_SYSTEM.matcher(text).find();
    }
}
