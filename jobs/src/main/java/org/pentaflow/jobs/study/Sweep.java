package org.pentaflow.jobs.study;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pentaflow.jobs.settings.Setting;

/** The values that a study gives to some case keys. Its points are all their combinations, with the last key changing fastest. */
public record Sweep(List<String> keys, List<List<String>> values) {
    private static final int MOST_POINTS = 10_000;

    static Sweep read(Setting table) {
        Sweep sweep = new Sweep(new ArrayList<>(), new ArrayList<>());
        sweep.collect(table, "");
        if (sweep.values.stream().mapToDouble(List::size).reduce(1, (one, other) -> one * other) > MOST_POINTS) {
            table.report("has more than " + MOST_POINTS + " combinations");
            return new Sweep(List.of(), List.of());
        }
        return sweep;
    }

    boolean isOn() {
        return !keys.isEmpty();
    }

    /** 1 if it has no keys. */
    int size() {
        return strideOf(-1);
    }

    /** As TOML, for each key. */
    List<String> valuesAt(int point) {
        return IntStream.range(0, keys.size())
                .mapToObj(k ->
                        values.get(k).get(point / strideOf(k) % values.get(k).size()))
                .toList();
    }

    List<String> overridesAt(int point) {
        return IntStream.range(0, keys.size())
                .mapToObj(k -> keys.get(k) + "=" + valuesAt(point).get(k))
                .toList();
    }

    /** Such as "alpha 2". */
    String nameOf(int point) {
        return IntStream.range(0, keys.size())
                .mapToObj(k -> keys.get(k).replaceFirst(".*\\.", "") + " "
                        + valuesAt(point).get(k))
                .collect(Collectors.joining(", "));
    }

    /** An earlier point that differs by one step of one key. */
    OptionalInt neighbourOf(int point) {
        return IntStream.range(0, keys.size())
                .filter(k -> point / strideOf(k) % values.get(k).size() > 0)
                .map(k -> point - strideOf(k))
                .max();
    }

    private int strideOf(int key) {
        return values.stream().skip(key + 1L).mapToInt(List::size).reduce(1, (one, other) -> one * other);
    }

    /** A key may be quoted whole, or be spread over nested tables. */
    private void collect(Setting table, String prefix) {
        for (String key : table.keys()) {
            Setting list = table.get(key);
            if (list.toToml().startsWith("{")) {
                collect(list, prefix + key + ".");
            } else if (!list.isList() || list.items().isEmpty()) {
                list.report("needs a list of values, as in [0, 2, 4]");
            } else {
                keys.add(prefix + key);
                values.add(list.items().stream().map(Setting::toToml).distinct().toList());
            }
        }
    }
}
