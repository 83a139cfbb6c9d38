package org.scmlink.analysis.internal.figure;

/** Makes any text safe inside SVG and HTML. */
public final class Markup {
    private Markup() {}

    public static String escape(String text) {
        return text.replaceAll("\\p{Cntrl}", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
