package org.pentaflow.jobs.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.text.Markup;

/** A self-contained HTML page. Everything but a figure is taken as text. */
public final class Page {
    private static final String STYLE = """
        body { font: 15px/1.5 sans-serif; color: #222; background: white; max-width: 88em; margin: 2em auto; padding: 0 1em }
        h2 { border-bottom: 1px solid #ccc; margin-top: 1.6em }
        h1, p, td { overflow-wrap: anywhere }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin-bottom: 1em }
        th, td { padding: 0.2em 0.8em; text-align: right; border-bottom: 1px solid #eee }
        th:first-child, td:first-child { text-align: left; padding-left: 0 }
        svg { max-width: 100%; vertical-align: top; margin: 0 1em 1em 0 }
        .good, .bad { padding: 0.5em 1em; border-left: 0.4em solid #009e73; background: #eefaf5 }
        .bad { border-color: #d55e00; background: #fdf1e9 }
        """;

    private final StringBuilder html = new StringBuilder();

    public Page(String title) {
        html.append(
                        "<!DOCTYPE html>\n<html lang='en'>\n<meta charset='utf-8'>\n<meta name='viewport' content='width=device-width'>\n")
                .append(
                        "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n")
                .append(element("title", title))
                .append("<style>\n")
                .append(STYLE)
                .append("</style>\n")
                .append(element("h1", title));
    }

    public void heading(String text) {
        html.append(element("h2", text));
    }

    public void paragraph(String text) {
        html.append(element("p", text));
    }

    public void status(String text, boolean good) {
        html.append(good ? "<p class='good'>" : "<p class='bad'>")
                .append(Markup.escape(text))
                .append("</p>\n");
    }

    /** The first row is the header. */
    public void table(List<List<String>> rows) {
        html.append("<table>\n");
        for (int row = 0; row < rows.size(); row++) {
            String tag = row == 0 ? "th" : "td";
            html.append(rows.get(row).stream()
                    .map(cell -> element(tag, cell))
                    .collect(Collectors.joining("", "<tr>", "</tr>\n")));
        }
        html.append("</table>\n");
    }

    /** One of our own pictures, whose text is escaped already. */
    public void figure(String svg) {
        html.append(svg);
    }

    public void write(Path file) {
        AtomicFile.writeText(file, html + "</html>\n");
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + Markup.escape(text) + "</" + tag + ">\n";
    }
}
