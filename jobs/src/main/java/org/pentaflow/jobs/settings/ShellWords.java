package org.pentaflow.jobs.settings;

import java.util.ArrayList;
import java.util.List;

/** Splits options into words as a shell does, by spaces, quotes and backslashes. Nothing is expanded. */
public final class ShellWords {
    private ShellWords() {}

    /** The words of a text, or of each text in a list. */
    public static List<String> read(Setting setting) {
        List<String> words = new ArrayList<>();
        for (Setting item : setting.items()) {
            if (!split(item.text().orElse(""), words)) {
                item.report("a quote is never closed");
            }
        }
        return List.copyOf(words);
    }

    /** Adds the words of a text, and tells whether its quotes were all closed. */
    public static boolean split(String text, List<String> words) {
        StringBuilder word = new StringBuilder();
        boolean started = false;
        char quote = 0;
        int at = 0;
        while (at < text.length()) {
            char character = text.charAt(at++);
            if (character == '\\' && at < text.length() && escapes(text.charAt(at), quote)) {
                char escaped = text.charAt(at++);
                if (escaped != '\n') {
                    word.append(escaped);
                    started = true;
                }
            } else if (quote == 0 && Character.isWhitespace(character)) {
                if (started) {
                    words.add(word.toString());
                }
                word.setLength(0);
                started = false;
            } else if (quote == 0 ? character == '"' || character == '\'' : character == quote) {
                quote = quote == 0 ? character : 0;
                started = true;
            } else {
                word.append(character);
                started = true;
            }
        }
        if (started) {
            words.add(word.toString());
        }
        return quote == 0;
    }

    private static boolean escapes(char next, char quote) {
        return quote == 0 || (quote == '"' && "\"\\$`\n".indexOf(next) >= 0);
    }
}
