package org.pentaflow.io.text;

/** Text within XML or HTML. */
public final class Markup {
    private Markup() {}

    /** Safe between tags and in quoted attributes. Control characters, which XML forbids, become spaces. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replaceAll("[\\p{Cntrl}&&[^\\n]]", " ");
    }
}
