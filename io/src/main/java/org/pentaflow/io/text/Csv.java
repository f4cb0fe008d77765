package org.pentaflow.io.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Rows of comma-separated values. Numbers keep all their digits, and NaN is an empty cell. */
public final class Csv {
    private Csv() {}

    public static String row(Collection<?> cells) {
        return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    }

    /** The rows of a file that we wrote. A last line that was cut off is left out. */
    public static List<List<String>> parse(String text) {
        List<List<String>> rows = new ArrayList<>();
        List<String> row = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            if (character == '"') {
                cell.append(!quoted && at > 0 && text.charAt(at - 1) == '"' ? "\"" : "");
                quoted = !quoted;
            } else if (quoted || (character != ',' && character != '\n')) {
                cell.append(character);
            } else {
                String plain = cell.toString().strip();
                row.add(plain.startsWith("'") && looksLikeFormula(plain.substring(1)) ? plain.substring(1) : plain);
                cell.setLength(0);
                if (character == '\n') {
                    rows.add(row);
                    row = new ArrayList<>();
                }
            }
        }
        return rows;
    }

    private static String cell(Object value) {
        if (value instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? "" : number.toString();
        }
        // A leading apostrophe keeps a spreadsheet from running the text as a formula.
        String text = (looksLikeFormula(value.toString()) ? "'" : "") + value;
        return text.chars().anyMatch(c -> ",\"\r\n".indexOf(c) >= 0) ? "\"" + text.replace("\"", "\"\"") + "\"" : text;
    }

    private static boolean looksLikeFormula(String text) {
        return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0;
    }
}
