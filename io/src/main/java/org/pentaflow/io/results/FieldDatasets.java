package org.pentaflow.io.results;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.io.hdf5.Hdf5File;

/** How fields lie in an HDF5 file. */
final class FieldDatasets {
    private FieldDatasets() {}

    static void putAll(Hdf5File file, List<NodalField> fields) {
        file.setText("fields", fields.stream().map(NodalField::name).collect(Collectors.joining(" ")));
        fields.forEach(field -> file.put(field.name(), field.values(), field.width()));
    }

    static List<NodalField> getAll(Hdf5File file) {
        return Stream.of(file.text("fields").split(" "))
                .map(name -> new NodalField(name, file.width(name), file.width(name) > 1, file.doubles(name)))
                .toList();
    }
}
