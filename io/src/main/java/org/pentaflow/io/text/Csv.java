package org.pentaflow.io.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.pentaflow.io.FileErrors;

/** Rows of comma-separated values. Numbers keep all their digits, and NaN is an empty cell. */
public final class Csv {
    private Csv() {}

    public static String row(Collection<?> cells) {
        return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    }

    /** Adds a row in one write, after a header if the file is new. */
    public static void append(Path file, Map<String, ?> row) {
        String header = file.toFile().length() > 0 ? "" : row(row.keySet());
        try {
            Files.writeString(file, header + row(row.values()), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw FileErrors.cannot("write", file, e);
        }
    }

    private static String cell(Object value) {
        if (value instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? "" : number.toString();
        }
        // A leading apostrophe keeps a spreadsheet from running the text as a formula.
        String text = value.toString().replaceFirst("^(?=[=+@\\t\\r-])", "'");
        return text.chars().anyMatch(c -> ",\"\r\n".indexOf(c) >= 0) ? "\"" + text.replace("\"", "\"\"") + "\"" : text;
    }
}
