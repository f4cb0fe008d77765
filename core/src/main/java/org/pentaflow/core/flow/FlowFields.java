package org.pentaflow.core.flow;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Field;

/** One optional field per component: (p, u_1..u_n, T) for a state, (mass, momentum, energy) for a source. */
public final class FlowFields {
    private final @Nullable Field[] components;

    public FlowFields(@Nullable Field... components) {
        this.components = components.clone();
    }

    public static FlowFields none(int spaceDimension) {
        return new FlowFields(new Field[spaceDimension + 2]);
    }

    public boolean has(int component) {
        return components[component] != null;
    }

    public boolean isEmpty() {
        return Arrays.stream(components).allMatch(Objects::isNull);
    }

    /** The field of a component that is present. */
    public Field get(int component) {
        return Objects.requireNonNull(components[component]);
    }

    /** {@code [point][component]} for points of {@code stride} coordinates each. Absent components are zero. */
    public double[] at(double[] points, int stride, double time) {
        int m = components.length;
        double[] values = new double[points.length / stride * m];
        Arrays.setAll(values, at -> has(at % m) ? get(at % m).at(points, at / m * stride, m - 2, time) : 0);
        return values;
    }
}
