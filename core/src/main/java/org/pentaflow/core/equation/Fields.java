package org.pentaflow.core.equation;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Field;

/** One optional field for each component of a state or of a source. */
public final class Fields {
    private final @Nullable Field[] components;

    public Fields(@Nullable Field... components) {
        this.components = Arrays.copyOf(components, components.length, Field[].class);
    }

    public static Fields none(int spaceDimension) {
        return new Fields(new Field[spaceDimension + 2]);
    }

    public boolean has(int component) {
        return component < components.length && components[component] != null;
    }

    public boolean isEmpty() {
        return Arrays.stream(components).allMatch(Objects::isNull);
    }

    /** The field of a component that is present. */
    public Field get(int component) {
        return Objects.requireNonNull(components[component]);
    }

    /** The same, with one more field. */
    public Fields with(int component, Field field) {
        Fields more = new Fields(Arrays.copyOf(components, Math.max(components.length, component + 1)));
        more.components[component] = field;
        return more;
    }

    /** The same, plus a multiple of others. */
    public Fields plus(double factor, Fields others) {
        Fields sum = this;
        for (int c = 0; c < components.length; c++) {
            if (others.has(c)) {
                Field own = has(c) ? get(c) : Field.constant(0);
                Field other = others.get(c);
                sum = sum.with(c, (x, y, z, t) -> own.at(x, y, z, t) + factor * other.at(x, y, z, t));
            }
        }
        return sum;
    }
}
