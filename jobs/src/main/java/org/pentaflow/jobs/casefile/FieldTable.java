package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** The formulas of one table, by component: (p, u, T), or (mass, momentum, energy). */
final class FieldTable {
    /** A formula, its key, and the values that it may take. */
    record Entry(Setting setting, Formula formula, Range range, boolean isTemperature) {}

    private final Axes axes;
    private final boolean mayBeFree;
    private final @Nullable Formula[] components;
    private final List<Formula> others = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    /** The parts of the solution that its formulas may use, and by component the formulas that do. */
    private List<String> solution = List.of();

    private final Map<Integer, Formula> laws = new TreeMap<>();

    /** With {@code mayBeFree}, the word "free" stands for an absent component. */
    FieldTable(Axes axes, boolean mayBeFree) {
        this.axes = axes;
        this.mayBeFree = mayBeFree;
        components = new Formula[axes.dimension() + 2];
    }

    static FieldTable initial(Setting initial, Axes axes, boolean required) {
        FieldTable table = new FieldTable(axes, false)
                .pressure(initial.get("p"))
                .vector(initial.get("u"))
                .temperature(initial.get("T"));
        if (required) {
            initial.get("p").required("the pressure in Pa");
            initial.get("T").required("the temperature in K");
        }
        return table.restByDefault();
    }

    static FieldTable source(Setting source, Axes axes, List<String> solution) {
        return new FieldTable(axes, false)
                .using(solution)
                .scalars(source.get("mass"), source.get("energy"))
                .vector(source.get("momentum"));
    }

    static FieldTable exact(Setting exact, Axes axes) {
        return new FieldTable(axes, false)
                .scalars(exact.get("p"), exact.get("T"))
                .vector(exact.get("u"));
    }

    /** Lets the formulas that are read from now on use these parts of the solution. */
    FieldTable using(List<String> names) {
        solution = names;
        return this;
    }

    /** By component, the formulas that use the solution. In the {@link #fields}, 0 stands for each. */
    Map<Integer, Formula> laws() {
        return laws;
    }

    /** As {@link #other}, for a value that may use these parts of the solution. */
    Formula law(Setting setting, Range range, List<String> names) {
        List<String> usual = solution;
        Formula formula = using(names).other(setting, range);
        using(usual);
        return formula;
    }

    /** The first component, with any sign. */
    FieldTable scalar(Setting setting) {
        set(0, read(setting, Range.FINITE, false));
        return this;
    }

    /** A value that belongs to no component. It is checked and compared with the others; 0 stands in if it is absent. */
    Formula other(Setting setting, Range range) {
        Formula formula = Objects.requireNonNullElse(read(setting, range, false), Formula.constant(0));
        others.add(formula);
        return formula;
    }

    FieldTable pressure(Setting setting) {
        components[0] = read(setting, Range.POSITIVE, false);
        return this;
    }

    FieldTable temperature(Setting setting) {
        components[components.length - 1] = read(setting, Range.POSITIVE, true);
        return this;
    }

    FieldTable vector(Setting setting) {
        if (mayBeFree && setting.is("free")) {
            return this;
        }
        boolean fits = axes.fits(setting) && axes.isKnown();
        List<Setting> items = setting.items();
        for (int axis = 0; axis < items.size(); axis++) {
            Formula formula = read(items.get(axis), Range.FINITE, false);
            if (fits) {
                set(1 + axis, formula);
            }
        }
        return this;
    }

    Fields fields() {
        return new Fields(components);
    }

    List<Entry> entries() {
        return entries;
    }

    boolean sameAs(FieldTable other) {
        return others.size() == other.others.size()
                && IntStream.range(0, others.size()).allMatch(k -> others.get(k).sameAs(other.others.get(k)))
                && IntStream.range(0, components.length).allMatch(i -> {
                    Formula mine = components[i];
                    Formula theirs = other.components[i];
                    return mine == null ? theirs == null : theirs != null && mine.sameAs(theirs);
                });
    }

    private FieldTable scalars(Setting first, Setting last) {
        set(0, read(first, Range.FINITE, false));
        set(components.length - 1, read(last, Range.FINITE, false));
        return this;
    }

    FieldTable restByDefault() {
        for (int i = 1; i <= axes.dimension(); i++) {
            if (components[i] == null) {
                components[i] = Formula.constant(0);
            }
        }
        return this;
    }

    private void set(int component, @Nullable Formula formula) {
        if (formula != null && !formula.unknowns().isEmpty()) {
            laws.put(component, formula);
            components[component] = Formula.constant(0);
        } else {
            components[component] = formula;
        }
    }

    private @Nullable Formula read(Setting setting, Range range, boolean isTemperature) {
        if (setting.is("free")) {
            if (!mayBeFree) {
                setting.report("only an open boundary can leave a value \"free\"");
            }
            return null;
        }
        Formula formula = setting.formula(range, solution).orElse(null);
        if (formula != null && formula.unknowns().isEmpty()) {
            entries.add(new Entry(setting, formula, range, isTemperature));
        }
        return formula;
    }
}
