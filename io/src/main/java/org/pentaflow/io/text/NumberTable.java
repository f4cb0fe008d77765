package org.pentaflow.io.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pentaflow.core.InputException;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;

/** A CSV file of numbers under a header. A row may lack some columns. */
public record NumberTable(List<String> columns, List<Map<String, Number>> rows) {
    private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");
    /** A file that is absent has no rows. */
    public static NumberTable read(Path file) {
        List<List<String>> lines = Files.exists(file) ? Csv.parse(Folders.readText(file)) : List.of();
        List<String> columns = lines.isEmpty() ? List.of() : lines.get(0);
        List<Map<String, Number>> rows = new ArrayList<>();
        for (int line = 1; line < lines.size(); line++) {
            Map<String, Number> row = new HashMap<>();
            for (int k = 0; k < Math.min(columns.size(), lines.get(line).size()); k++) {
                String cell = lines.get(line).get(k);
                try {
                    row.put(
                            columns.get(k),
                            cell.indexOf('.') < 0 && WHOLE.matcher(cell).matches()
                                    ? (Number) Long.valueOf(cell)
                                    : (Number) Double.valueOf(cell.isEmpty() ? "NaN" : cell));
                } catch (NumberFormatException e) {
                    throw new InputException(
                            file + ":" + (line + 1) + ": expected a number, but found \"" + cell + "\"", e);
                }
            }
            rows.add(row);
        }
        return new NumberTable(columns, rows);
    }

    /** NaN where a row has no value. */
    public double[] column(String name) {
        return rows.stream()
                .mapToDouble(row -> row.getOrDefault(name, Double.NaN).doubleValue())
                .toArray();
    }

    public String line(Map<String, Number> row) {
        return Csv.row(
                columns.stream().map(name -> row.getOrDefault(name, Double.NaN)).toList());
    }

    public void write(Path file) {
        AtomicFile.writeText(
                file, Csv.row(columns) + rows.stream().map(this::line).collect(Collectors.joining()));
    }
}
