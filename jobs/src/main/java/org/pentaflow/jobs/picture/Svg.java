package org.pentaflow.jobs.picture;

import java.util.Locale;
import org.pentaflow.io.text.Markup;

/** An SVG picture being drawn, on white. */
final class Svg {
    private final StringBuilder body = new StringBuilder();

    Svg(int width, int height) {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' width='%d' font-family='sans-serif' font-size='13'>",
                width, height, width);
        add("<rect width='%d' height='%d' fill='white'/>", width, height);
    }

    /** The arguments are taken as markup. */
    @SuppressWarnings("AnnotateFormatMethod")
    void add(String format, Object... arguments) {
        body.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }

    /** @param anchor start, middle or end */
    void text(double x, double y, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, Markup.escape(text));
    }

    String finish() {
        return body + "</svg>\n";
    }
}
