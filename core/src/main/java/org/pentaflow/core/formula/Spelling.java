package org.pentaflow.core.formula;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the valid name that a mistyped one most likely means. */
public final class Spelling {
    private Spelling() {}

    /** The closest name that differs in letter case, by a few slips of the keyboard, or by being shortened. */
    public static Optional<String> nearest(String typed, Collection<String> valid) {
        String word = typed.toLowerCase(Locale.ROOT);
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String name : valid) {
            String candidate = name.toLowerCase(Locale.ROOT);
            int longer = Math.max(word.length(), candidate.length());
            int shorter = Math.min(word.length(), candidate.length());
            int allowed = longer == 1 ? 0 : Math.max(1, longer / 3);
            boolean shortened = shorter >= 3 && (candidate.startsWith(word) || word.startsWith(candidate));
            if (longer - shorter > allowed && !shortened) {
                continue;
            }
            int distance = distance(word, candidate);
            if (distance < least && (distance <= allowed || shortened)) {
                least = distance;
                best = name;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The end of a message about an unknown name: the nearest valid one, or else all of them. */
    public static String advice(String typed, Collection<String> valid) {
        return nearest(typed, valid)
                .map(name -> "did you mean \"" + name + "\"?")
                .orElseGet(() -> "valid here: " + String.join(", ", valid));
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] rows = new int[3][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            int[] row = rows[i % 3];
            int[] previous = rows[(i + 2) % 3];
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    row[j] = i + j;
                    continue;
                }
                int replaced = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replaced, Math.min(previous[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], rows[(i + 1) % 3][j - 2] + 1);
                }
            }
        }
        return rows[a.length() % 3][b.length()];
    }
}
