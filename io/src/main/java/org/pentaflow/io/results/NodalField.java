package org.pentaflow.io.results;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentaflow.io.hdf5.Hdf5File;

/** Values at points, {@code [point][component]}. */
public record NodalField(String name, int width, boolean isVector, double[] values) {
    public static NodalField scalar(String name, double[] values) {
        return new NodalField(name, 1, false, values);
    }

    /** ParaView takes vectors and points with three components. */
    public static NodalField vector(String name, double[] values, int width) {
        return new NodalField(name, 3, true, padded(values, width));
    }

    public NodalField with(double[] otherValues) {
        return new NodalField(name, width, isVector, otherValues);
    }

    static void putAll(Hdf5File file, List<NodalField> fields) {
        file.setText("fields", fields.stream().map(NodalField::name).collect(Collectors.joining(" ")));
        fields.forEach(field -> file.put(field.name(), field.values(), field.width()));
    }

    static List<NodalField> getAll(Hdf5File file) {
        return Stream.of(file.text("fields").split(" "))
                .map(name -> new NodalField(name, file.width(name), file.width(name) > 1, file.doubles(name)))
                .toList();
    }

    public static double[] padded(double[] values, int width) {
        double[] padded = new double[values.length / width * 3];
        Arrays.setAll(padded, at -> at % 3 < width ? values[at / 3 * width + at % 3] : 0);
        return padded;
    }
}
