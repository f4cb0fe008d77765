package org.pentaflow.jobs.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.text.Json;
import org.pentaflow.io.text.Markup;

/** A self-contained HTML page. Everything but a figure is taken as text. */
public final class Page {
    private static final String SCRIPT = resource("viewer.js");

    /** A table of more columns takes the page's whole width. */
    private static final int NARROW_COLUMNS = 4;

    private final StringBuilder html = new StringBuilder();

    /** The browser is told to load nothing, and to run no script but ours. */
    public Page(String title) {
        html.append(
                        "<!DOCTYPE html>\n<html lang='en'>\n<meta charset='utf-8'>\n<meta name='viewport' content='width=device-width'>\n")
                .append(
                        "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-")
                .append(digest(SCRIPT))
                .append("'\">\n")
                .append(element("title", title))
                .append("<style>\n")
                .append(resource("page.css"))
                .append("</style>\n")
                .append(element("h1", title));
    }

    /** At most one on a page. */
    void viewer(Map<String, Object> film) {
        html.append(resource("viewer.html"))
                .append("<script id='film' type='application/json'>")
                .append(Json.text(film).replace("<", "\\u003c"))
                .append("</script>\n<script>")
                .append(SCRIPT)
                .append("</script>\n");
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
        html.append(rows.get(0).size() > NARROW_COLUMNS ? "<div class='table wide'>" : "<div class='table'>")
                .append("<table>\n");
        for (int row = 0; row < rows.size(); row++) {
            String tag = row == 0 ? "th" : "td";
            html.append(rows.get(row).stream()
                    .map(cell -> element(tag, cell))
                    .collect(Collectors.joining("", "<tr>", "</tr>\n")));
        }
        html.append("</table></div>\n");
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

    private static String resource(String name) {
        try (InputStream stream = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String digest(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
