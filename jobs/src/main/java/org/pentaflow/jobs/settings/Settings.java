package org.pentaflow.jobs.settings;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.pentaflow.core.formula.Definitions;
import org.pentaflow.core.formula.FormulaException;
import org.pentaflow.core.formula.Spelling;

/**
 * One reading of a TOML file. Ask {@link #root} for every key that you know, then call {@link #finish}: it throws one
 * exception with all the mistakes, among them the keys that nobody asked for.
 */
public final class Settings {
    private record OpenedTable(Setting table, Set<String> asked) {}

    private final Path file;
    private final Value root;
    private final Mistakes mistakes;
    private final Map<String, OpenedTable> opened = new LinkedHashMap<>();
    private Definitions definitions = Definitions.none();

    private Settings(Path file, Value root) {
        this.file = file;
        this.root = root;
        mistakes = new Mistakes(file);
    }

    /** Parses a file and applies {@code KEY=VALUE} overrides in order. Only bad syntax is thrown at once. */
    public static Settings read(Path file, List<String> overrides) {
        return new Settings(file, TomlReader.read(file, overrides));
    }

    /** A new reading of the same values, with no key asked for and no mistake found yet. */
    public Settings again() {
        return new Settings(file, root);
    }

    public Setting root() {
        return new Setting(this, "", root, Value.NO_LINE, false);
    }

    /** The absolute folder that the file's paths start from. */
    public Path folder() {
        Path absolute = file.toAbsolutePath();
        Path parent = absolute.getParent();
        return parent == null ? absolute : parent;
    }

    /** Makes the entries of a table usable in all formulas read from now on, and the names of the parts of the solution. */
    public void define(Setting table, List<String> solution) {
        Map<String, String> formulas = new LinkedHashMap<>();
        // An entry of the wrong kind is reported here; its empty text keeps those that use it quiet.
        table.keys()
                .forEach(
                        name -> formulas.put(name, table.get(name).formulaText().orElse("")));
        definitions = new Definitions(formulas, solution);
        for (Map.Entry<String, FormulaException> mistake :
                definitions.mistakes().entrySet()) {
            Setting entry = table.get(mistake.getKey());
            if (entry.formulaText().isPresent()) {
                entry.report(mistake.getValue());
            }
        }
    }

    /** Throws an {@link org.pentaflow.core.InputException} that lists the mistakes, if there are any. */
    public void finish() {
        for (OpenedTable entry : List.copyOf(opened.values())) {
            List<String> known = List.copyOf(entry.asked());
            for (String key : entry.table().keys()) {
                if (!entry.asked().contains(key)) {
                    Optional<Dialects.Entry> foreign = Dialects.ofKey(key, known);
                    foreign.map(Dialects.Entry::ours)
                            .or(() -> Spelling.nearest(key, known))
                            .ifPresent(meant -> mistakes.excuse(
                                    TomlWriter.path(entry.table().path(), meant)));
                    entry.table()
                            .child(key)
                            .report("unknown key; "
                                    + foreign.map(Dialects.Entry::advice).orElseGet(() -> advice(key, known)));
                }
            }
        }
        mistakes.throwIfAny();
    }

    /** The warnings of this reading so far, each with its place. */
    public List<String> warnings() {
        return List.copyOf(mistakes.warnings);
    }

    /** Throws the mistakes found so far, if there are any. */
    public void throwMistakes() {
        mistakes.throwIfAny();
    }

    /** The dotted paths of all keys asked for, present or not. */
    public Set<String> askedKeys() {
        Set<String> keys = new TreeSet<>();
        opened.forEach((path, table) -> table.asked().forEach(key -> keys.add(TomlWriter.path(path, key))));
        return Collections.unmodifiableSet(keys);
    }

    /** The values, overrides included, as a TOML file. Comments are lost. */
    public String toToml() {
        return TomlWriter.document((Value.Table) root.content());
    }

    private String advice(String key, List<String> known) {
        if (Spelling.nearest(key, known).isEmpty()) {
            List<String> homes = opened.entrySet().stream()
                    .filter(table -> couldHold(table.getValue(), key))
                    .map(Map.Entry::getKey)
                    .toList();
            if (homes.size() == 1) {
                return "it belongs " + (homes.get(0).isEmpty() ? "above the first table" : "in [" + homes.get(0) + "]");
            }
        }
        return Spelling.advice(key, known);
    }

    /** A table within another counts only if the file has it, and it lacks the key. */
    private static boolean couldHold(OpenedTable opened, String key) {
        Setting table = opened.table();
        return opened.asked().contains(key)
                && (!table.path().contains(".")
                        || (table.isPresent() && !table.child(key).isPresent()));
    }

    void noteAsked(Setting table, String key) {
        opened.computeIfAbsent(table.path(), path -> new OpenedTable(table, new LinkedHashSet<>()))
                .asked()
                .add(key);
    }

    boolean wasAsked(Setting table, String key) {
        OpenedTable entry = opened.get(table.path());
        return entry != null && entry.asked().contains(key);
    }

    Mistakes mistakes() {
        return mistakes;
    }

    Definitions definitions() {
        return definitions;
    }
}
