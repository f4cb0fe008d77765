package org.pentaflow.jobs.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parses a file and its overrides into a tree of {@link Value}s. */
final class TomlReader {
    static final int MAX_NESTING = 32;

    private static final Pattern OVERRIDE =
            Pattern.compile("((?:[^=\"']++|\"[^\"]*+\"|'[^']*+')++)=(.*)", Pattern.DOTALL);
    private static final Pattern KEY_PART = Pattern.compile("\\G\\s*(?:\"([^\"]*)\"|'([^']*)'|([^.\"']+))\\s*(\\.|$)");

    private static final Pattern NOTHING = Pattern.compile("\\s*+(#|$)");

    private final Path file;
    private final Mistakes mistakes;
    private final String text;
    private final List<String> lines;

    private TomlReader(Path file) {
        this.file = file;
        mistakes = new Mistakes(file);
        text = TextFile.read(file);
        lines = text.lines().toList();
    }

    static Value read(Path file, List<String> overrides) {
        TomlReader reader = new TomlReader(file);
        Value.Table root = reader.parseFile();
        overrides.forEach(override -> reader.apply(override, root));
        reader.mistakes.throwIfAny();
        return new Value(root, Value.NO_LINE);
    }

    private Value.Table parseFile() {
        TomlParseResult result = parse(text);
        if (!result.hasErrors()) {
            return table(result, false, 0);
        }
        // The parser's later complaints about a line follow from its first.
        Map<Integer, TomlParseError> firstOfLine = new LinkedHashMap<>();
        result.errors()
                .forEach(error -> firstOfLine.putIfAbsent(error.position().line(), error));
        firstOfLine.forEach((line, error) ->
                mistakes.add(line, "", SyntaxAdvice.explain(error, line <= lines.size() ? lines.get(line - 1) : "")));
        return new Value.Table(new LinkedHashMap<>());
    }

    private TomlParseResult parse(String toml) {
        try {
            return Toml.parse(toml);
        } catch (StackOverflowError e) {
            throw tooDeep();
        }
    }

    private void apply(String override, Value.Table root) {
        Matcher parts = OVERRIDE.matcher(override);
        List<String> path = parts.matches() ? keyPath(parts.group(1)) : List.of();
        if (path.isEmpty() || path.size() > MAX_NESTING || parts.group(2).isBlank()) {
            mistakes.add(Value.OVERRIDE, override, "expected KEY=VALUE, as in time.slabs=100");
            return;
        }
        Value.Table table = root;
        for (String key : path.subList(0, path.size() - 1)) {
            Value inner = table.entries()
                    .computeIfAbsent(key, k -> new Value(new Value.Table(new LinkedHashMap<>()), Value.OVERRIDE));
            if (!(inner.content() instanceof Value.Table innerTable)) {
                mistakes.add(Value.OVERRIDE, override, "\"" + key + "\" is not a table; set it as a whole");
                return;
            }
            table = innerTable;
        }
        String typed = parts.group(2).strip();
        TomlParseResult parsed = parse("value = " + typed);
        Object content = parsed.hasErrors() || parsed.size() != 1 ? typed : Objects.requireNonNull(parsed.get("value"));
        table.entries().put(path.get(path.size() - 1), value(content, Value.OVERRIDE, path.size()));
    }

    /** Unlike TOML, takes spaces and accents unquoted, since the shell strips quotes. Empty if malformed. */
    private static List<String> keyPath(String key) {
        List<String> path = new ArrayList<>();
        Matcher part = KEY_PART.matcher(key);
        while (part.find()) {
            path.add(
                    part.group(1) != null
                            ? part.group(1)
                            : part.group(2) != null
                                    ? part.group(2)
                                    : part.group(3).strip());
            if (part.group(4).isEmpty()) {
                return path;
            }
        }
        return List.of();
    }

    private Value value(Object content, int line, int depth) {
        if (depth > MAX_NESTING) {
            throw tooDeep();
        }
        if (content instanceof TomlTable table) {
            return new Value(table(table, line == Value.OVERRIDE, depth), line);
        }
        if (content instanceof TomlArray array) {
            List<Value> items = new ArrayList<>();
            for (int i = 0; i < array.size(); i++) {
                int itemLine = line == Value.OVERRIDE ? line : itemLine(array.inputPositionOf(i));
                items.add(value(array.get(i), itemLine, depth + 1));
            }
            return new Value(new Value.Array(items), line);
        }
        return new Value(content, line);
    }

    private Value.Table table(TomlTable table, boolean override, int depth) {
        List<Map.Entry<String, Value>> found = new ArrayList<>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            int line = line(table.inputPositionOf(List.of(entry.getKey())), override);
            found.add(Map.entry(entry.getKey(), value(entry.getValue(), line, depth + 1)));
        }
        found.sort(Comparator.comparingInt(entry -> entry.getValue().line()));
        Map<String, Value> entries = new LinkedHashMap<>();
        found.forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
        return new Value.Table(entries);
    }

    /** The library places an item where the space and comments before it start. */
    private int itemLine(TomlPosition position) {
        int line = position.line();
        int start = position.column() - 1;
        while (line < lines.size()) {
            String rest = lines.get(line - 1);
            if (!NOTHING.matcher(rest)
                    .region(Math.min(start, rest.length()), rest.length())
                    .lookingAt()) {
                break;
            }
            line++;
            start = 0;
        }
        return line;
    }

    private static int line(@Nullable TomlPosition position, boolean override) {
        return override ? Value.OVERRIDE : position == null ? Value.NO_LINE : position.line();
    }

    private InputException tooDeep() {
        return new InputException(file + ": lists and tables are nested more than " + MAX_NESTING + " levels deep");
    }
}
