package org.pentaflow.jobs.settings;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pentaflow.core.InputException;

/** The mistakes found in one file, to be shown together in the order of its lines. */
final class Mistakes {
    static final String MISSING = "missing; give ";

    private static final int MOST_LISTED = 100;
    private static final int LONGEST_QUOTE = 60;

    private record Mistake(int line, String text) {}

    private final Path file;
    private final Set<Mistake> found = new LinkedHashSet<>();
    /** What is no mistake, but may not be what the user meant. */
    final Set<String> warnings = new LinkedHashSet<>();

    Mistakes(Path file) {
        this.file = file;
    }

    static String shorten(String text) {
        return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
    }

    void add(int line, String key, String message) {
        found.add(new Mistake(line, place(line, key) + ": " + message));
    }

    String place(int line, String key) {
        if (line == Value.OVERRIDE) {
            return file + ": --set " + key;
        }
        return file + (line == Value.NO_LINE ? "" : ":" + line) + (key.isEmpty() ? "" : ": " + key);
    }

    /** For a key that is missing only because it was written otherwise. */
    void excuse(String key) {
        found.removeIf(mistake -> mistake.text.startsWith(place(mistake.line, key) + ": " + MISSING));
    }

    int count() {
        return found.size();
    }

    void throwIfAny() {
        List<String> lines = found.stream()
                .sorted(Comparator.comparingInt(Mistake::line))
                .limit(MOST_LISTED)
                .map(Mistake::text)
                .toList();
        if (lines.size() == 1) {
            throw new InputException(lines.get(0));
        }
        if (!lines.isEmpty()) {
            String rest = count() > lines.size() ? "\n  and " + (count() - lines.size()) + " more" : "";
            throw new InputException(count() + " mistakes:\n  " + String.join("\n  ", lines) + rest);
        }
    }
}
