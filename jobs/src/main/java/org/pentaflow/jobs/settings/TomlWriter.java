package org.pentaflow.jobs.settings;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a tree of {@link Value}s as TOML. */
final class TomlWriter {
    private static final Pattern BARE_KEY = Pattern.compile("[A-Za-z0-9_-]+");

    private TomlWriter() {}

    static String document(Value.Table root) {
        StringBuilder out = new StringBuilder();
        section("", root, out);
        return out.toString().stripLeading();
    }

    /** The dotted path of a key within the table at {@code parent}. */
    static String path(String parent, String key) {
        return (parent.isEmpty() ? "" : parent + ".") + (BARE_KEY.matcher(key).matches() ? key : quote(key));
    }

    static String inline(Value value) {
        Object content = value.content();
        if (content instanceof Value.Table table) {
            return table.entries().entrySet().stream()
                    .map(entry -> path("", entry.getKey()) + " = " + inline(entry.getValue()))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (content instanceof Value.Array array) {
            return array.items().stream().map(TomlWriter::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        if (content instanceof Double number && !Double.isFinite(number)) {
            return number.isNaN() ? "nan" : number > 0 ? "inf" : "-inf";
        }
        if (content instanceof Number || content instanceof Boolean) {
            return content.toString();
        }
        return quote(content.toString());
    }

    private static void section(String path, Value.Table table, StringBuilder out) {
        boolean onlyTables = !table.entries().isEmpty()
                && table.entries().values().stream().allMatch(value -> value.content() instanceof Value.Table);
        if (!path.isEmpty() && !onlyTables) {
            out.append("\n[").append(path).append("]\n");
        }
        table.entries().forEach((key, value) -> {
            if (!(value.content() instanceof Value.Table)) {
                out.append(path("", key)).append(" = ").append(inline(value)).append('\n');
            }
        });
        table.entries().forEach((key, value) -> {
            if (value.content() instanceof Value.Table inner) {
                section(path(path, key), inner, out);
            }
        });
    }

    /** Keeps accented letters readable, which the library's escaping does not. */
    private static String quote(String text) {
        StringBuilder out = new StringBuilder("\"");
        text.codePoints().forEach(character -> {
            if (character == '"' || character == '\\') {
                out.append('\\').appendCodePoint(character);
            } else if (character == '\n') {
                out.append("\\n");
            } else if (Character.isISOControl(character)) {
                out.append(String.format(Locale.ROOT, "\\u%04X", character));
            } else {
                out.appendCodePoint(character);
            }
        });
        return out.append('"').toString();
    }
}
