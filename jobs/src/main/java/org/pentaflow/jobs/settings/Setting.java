package org.pentaflow.jobs.settings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.core.formula.FormulaException;
import org.pentaflow.core.formula.Spelling;

/**
 * A key of a file, present or not. Getters never throw: they give nothing for an absent key, and for a bad value they
 * report the mistake to {@link Settings} and give nothing, so that reading goes on.
 */
public final class Setting {
    /** For a formula that the kernels are to run. */
    public static final String TOO_LONG =
            "has more than " + Expression.MOST_STEPS + " operations, which is too many where the solution is used";

    private final Settings settings;
    private final String path;
    private final @Nullable Value value;

    /** Its line; that of the nearest table around it, if the key is absent. */
    private final int line;

    /** Whether it is absent only because of a mistake around it, which is reported already. */
    private final boolean excused;

    Setting(Settings settings, String path, @Nullable Value value, int line, boolean excused) {
        this.settings = settings;
        this.path = path;
        this.value = value;
        this.line = line;
        this.excused = excused;
    }

    /** A key of this table. Asking for it makes it a known key. */
    public Setting get(String key) {
        settings.noteAsked(this, key);
        return child(key);
    }

    /** The keys that this table has, in the order of the file. */
    public List<String> keys() {
        return List.copyOf(entries().keySet());
    }

    /** Whether this table has keys that have not been asked for. */
    public boolean hasUnknownKeys() {
        return !keys().stream().allMatch(key -> settings.wasAsked(this, key));
    }

    /** Reports the key if it is absent; {@code expected} says what to give. */
    public Setting required(String expected) {
        if (value == null && !excused) {
            report(Mistakes.MISSING + expected);
        }
        return this;
    }

    public boolean isPresent() {
        return value != null;
    }

    public boolean isOverride() {
        return value != null && line == Value.OVERRIDE;
    }

    public boolean isList() {
        return content() instanceof Value.Array;
    }

    /** Whether the value is this word, in any letter case. */
    public boolean is(String word) {
        return content() instanceof String text && text.strip().equalsIgnoreCase(word);
    }

    /** The items of a list. A single value counts as a list of one. */
    public List<Setting> items() {
        if (!(content() instanceof Value.Array array)) {
            return value == null ? List.of() : List.of(this);
        }
        List<Setting> items = new ArrayList<>();
        for (Value item : array.items()) {
            items.add(new Setting(settings, path + "[" + (items.size() + 1) + "]", item, item.line(), false));
        }
        return items;
    }

    public Optional<String> text() {
        return content() instanceof String text ? Optional.of(text) : wrongKind("text in quotes");
    }

    public Optional<Boolean> flag() {
        if (is("true") || is("false")) {
            return Optional.of(is("true"));
        }
        return content() instanceof Boolean flag ? Optional.of(flag) : wrongKind("true or false");
    }

    /** A number or a constant formula. */
    public Optional<Double> real(Range range) {
        return formula(range)
                .flatMap(formula -> formula.isConstant()
                        ? Optional.of(formula.value())
                        : reject("must be a constant, but depends on x, y, z or t"));
    }

    /** A number or a constant formula that is whole, to round-off. */
    public Optional<Integer> whole(int least, int most) {
        return real(Range.FINITE).flatMap(number -> {
            double rounded = Math.rint(number);
            if (Math.abs(number - rounded) > 1e-12 * Math.abs(number)) {
                return reject("must be a whole number, but is " + number);
            }
            if (rounded < least || rounded > most) {
                String bound = rounded < least ? "at least " + least : "at most " + most;
                return reject("must be " + bound + ", but is " + Range.show(rounded));
            }
            return Optional.of((int) rounded);
        });
    }

    /** A whole number from 1. */
    public Optional<Integer> count() {
        return whole(1, Integer.MAX_VALUE);
    }

    /** One of some words, in any letter case and with _ for -. It is given back as listed. */
    public Optional<String> choice(List<String> words) {
        String listed = String.join(", ", words);
        if (!(content() instanceof String text)) {
            return wrongKind("one of " + listed);
        }
        String typed = text.strip().replace('_', '-');
        return words.stream().filter(typed::equalsIgnoreCase).findFirst().or(() -> {
            String guess = Dialects.ofValue(typed, words)
                    .map(entry -> "; " + entry.advice())
                    .or(() -> Spelling.nearest(typed, words).map(word -> "; did you mean \"" + word + "\"?"))
                    .orElse("");
            return reject(shown() + " is not one of " + listed + guess);
        });
    }

    /** A constant of an enum, written as its name. */
    public <E extends Enum<E>> Optional<E> choice(Class<E> type) {
        E[] constants = type.getEnumConstants();
        List<String> words = Arrays.stream(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return choice(words).map(word -> constants[words.indexOf(word)]);
    }

    /** A number or a formula in x, y, z and t. The range is checked only if it is constant. */
    public Optional<Formula> formula(Range range) {
        return formula(range, List.of());
    }

    /** One that may also use these parts of the solution. */
    public Optional<Formula> formula(Range range, List<String> solution) {
        return parse(range, null)
                .flatMap(formula -> formula.unknowns().stream()
                        .filter(name -> !solution.contains(name))
                        .findFirst()
                        .map(name -> this.<Formula>reject("in " + shown() + ", \"" + name + "\" cannot be used here; "
                                + (solution.isEmpty()
                                        ? "only properties, sources and boundary fluxes may use the solution"
                                        : "this case has " + String.join(", ", solution))))
                        .orElseGet(() -> !formula.unknowns().isEmpty()
                                        && Expression.of(formula).isTooLong()
                                ? reject(TOO_LONG)
                                : Optional.of(formula)));
    }

    /**
     * A number or a formula in one variable, which takes the place of x. The range is as for {@link #formula}.
     *
     * @param named a law that the caller knows by name, to suggest if the text is nearly that
     */
    public Optional<Formula> law(String variable, Range range, String named) {
        if (content() instanceof String text
                && !settings.definitions().has(text.strip())
                && text.matches("[\\p{L}' ]+")
                && Spelling.nearest(text, List.of(named)).isPresent()) {
            return reject("unknown law " + shown() + "; did you mean \"" + named + "\"?");
        }
        return parse(range, variable);
    }

    /** Records a mistake at this key. */
    public void report(String message) {
        settings.mistakes().add(line, path, message);
    }

    /** Records a warning at this key. */
    public void warn(String message) {
        settings.mistakes().warnings.add(place() + ": " + message);
    }

    /** Warns if the key is given where it does nothing. */
    public void warnIfIdle(boolean idle, String reason) {
        if (idle && isPresent()) {
            warn("this has no effect, as " + reason);
        }
    }

    /** Records a mistake at this key and gives nothing. */
    public <T> Optional<T> reject(String message) {
        report(message);
        return Optional.empty();
    }

    /** File, line and key, to start a message with. */
    public String place() {
        return settings.mistakes().place(line, path);
    }

    /** Each value in this table and those within it, as KEY=VALUE for an override. */
    public List<String> assignments(String prefix) {
        return keys().stream()
                .flatMap(key -> get(key).content() instanceof Value.Table
                        ? get(key).assignments(prefix + key + ".").stream()
                        : Stream.of(prefix + key + "=" + get(key).toToml()))
                .toList();
    }

    /** The value as TOML; empty if it is absent. */
    public String toToml() {
        return value == null ? "" : TomlWriter.inline(value);
    }

    /** The table as TOML, as if it had never had this key. */
    public String toTomlWithout(String... keys) {
        Map<String, Value> others = new LinkedHashMap<>(entries());
        if (!others.keySet().removeAll(List.of(keys))) {
            return toToml();
        }
        return others.isEmpty() ? "" : TomlWriter.inline(new Value(new Value.Table(others), line));
    }

    public String path() {
        return path;
    }

    /** Changes a present key of this table to some text, for all later readings. */
    public void replace(String key, String text) {
        entries().computeIfPresent(key, (k, old) -> new Value(text, old.line()));
    }

    /** Drops a key of this table, for all later readings. */
    public void remove(String key) {
        entries().remove(key);
    }

    Setting child(String key) {
        Value entry = entries().get(key);
        boolean broken = value != null && !(content() instanceof Value.Table);
        return new Setting(
                settings, TomlWriter.path(path, key), entry, entry == null ? line : entry.line(), excused || broken);
    }

    Optional<String> formulaText() {
        if (content() instanceof Double number && !Double.isFinite(number)) {
            return reject(Range.FINITE.complaint(number));
        }
        Object content = content();
        return content instanceof String || content instanceof Number
                ? Optional.of(content.toString())
                : wrongKind("a number or a formula in quotes");
    }

    void report(FormulaException mistake) {
        if (!mistake.isInherited()) {
            report("in " + shown() + ", " + mistake.getMessage());
        }
    }

    private Optional<Formula> parse(Range range, @Nullable String variable) {
        return formulaText().flatMap(text -> {
            try {
                Formula formula = variable == null
                        ? settings.definitions().parse(text)
                        : settings.definitions().parseLaw(text, variable);
                return formula.isConstant() && !range.contains(formula.value())
                        ? reject(range.complaint(formula.value()))
                        : Optional.of(formula);
            } catch (FormulaException e) {
                report(e);
                return Optional.empty();
            }
        });
    }

    private Map<String, Value> entries() {
        if (content() instanceof Value.Table table) {
            return table.entries();
        }
        return this.<Map<String, Value>>wrongKind("a table, [" + path + "]").orElse(new HashMap<>());
    }

    private <T> Optional<T> wrongKind(String expected) {
        return value == null ? Optional.empty() : reject("expected " + expected + ", but found " + shown());
    }

    private String shown() {
        return value == null ? "nothing" : Mistakes.shorten(TomlWriter.inline(value));
    }

    private @Nullable Object content() {
        return value == null ? null : value.content();
    }
}
