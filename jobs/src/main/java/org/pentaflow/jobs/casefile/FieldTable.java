package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Field;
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

    static FieldTable source(Setting source, Axes axes) {
        return new FieldTable(axes, false)
                .scalars(source.get("mass"), source.get("energy"))
                .vector(source.get("momentum"));
    }

    static FieldTable exact(Setting exact, Axes axes) {
        return new FieldTable(axes, false)
                .scalars(exact.get("p"), exact.get("T"))
                .vector(exact.get("u"));
    }

    /** The first component, with any sign. */
    FieldTable scalar(Setting setting) {
        components[0] = read(setting, Range.FINITE, false);
        return this;
    }

    /** A value that belongs to no component. It is checked and compared with the others; 0 stands in if it is absent. */
    Field other(Setting setting, Range range) {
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
                components[1 + axis] = formula;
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
        components[0] = read(first, Range.FINITE, false);
        components[components.length - 1] = read(last, Range.FINITE, false);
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

    private @Nullable Formula read(Setting setting, Range range, boolean isTemperature) {
        if (setting.is("free")) {
            if (!mayBeFree) {
                setting.report("only an open boundary can leave a value \"free\"");
            }
            return null;
        }
        Formula formula = setting.formula(range).orElse(null);
        if (formula != null) {
            entries.add(new Entry(setting, formula, range, isTemperature));
        }
        return formula;
    }
}
