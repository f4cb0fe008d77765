package org.pentaflow.jobs.settings;

import java.util.List;
import java.util.regex.Pattern;
import org.tomlj.TomlParseError;

/** Adds a remedy to the TOML parser's message, for the slips that people commonly make. */
final class SyntaxAdvice {
    private record Slip(Pattern pattern, String remedy) {
        Slip(String pattern, String remedy) {
            this(Pattern.compile(pattern), remedy);
        }
    }

    private static final int LONGEST_EXAMINED = 200;

    private static final List<Slip> SLIPS = List.of(
            new Slip("^[^#]*[“”„‘’]", "use straight quotes"),
            new Slip("^[^#]*[\\h&&[^ \\t]]", "replace the no-break space by an ordinary one"),
            new Slip("=\\s*\"[^\"]*\\\\", "write paths with /, or put them in single quotes"),
            new Slip("^\\s*(;|//|%|!)", "comments start with #"),
            new Slip("^\\s*\\[[^\"'\\]]*([^\\p{ASCII}]|\\w +\\w)", "quote a name with spaces or accents: [a.\"b c\"]"),
            new Slip("^[^=#\"']*[^\\p{ASCII}][^=#]*=", "quote a key that has accents or Greek letters"),
            new Slip("=\\s*[-+]?\\d+,\\d", "write decimals with a point, and lists in [ ]"),
            new Slip("[=\\[,]\\s*[-+]?(\\.\\d|\\d+\\.(?!\\d))", "write a digit on both sides of the point: 0.5, 1.0"),
            new Slip("=\\s*(True|TRUE|False|FALSE)\\b", "write true and false in lower case"),
            new Slip("=\\s*[-+]?[\\d.]+(e[-+]?\\d+)? +\\p{L}", "values are in SI units, written without the unit"),
            new Slip("=\\s*\\[?\\s*([\\p{L}(]|[^\"'#]*[*/^])", "put text and formulas in quotes"),
            new Slip("^\\s*\\w+\\s*:", "write key = value"));

    private SyntaxAdvice() {}

    static String explain(TomlParseError error, String line) {
        String message = String.valueOf(error.getMessage());
        String start = line.substring(0, Math.min(line.length(), LONGEST_EXAMINED));
        String remedy = message.contains("defined")
                ? ""
                : SLIPS.stream()
                        .filter(slip -> slip.pattern().matcher(start).find())
                        .map(slip -> "; " + slip.remedy())
                        .findFirst()
                        .orElse("");
        String quoted = line.isBlank() ? "" : " of `" + Mistakes.shorten(line.strip()) + "`";
        return "not valid TOML at column " + error.position().column() + quoted + ": " + message + remedy;
    }
}
