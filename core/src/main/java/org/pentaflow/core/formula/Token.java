package org.pentaflow.core.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A word of a formula. Columns count from 1. */
record Token(Kind kind, String text, int column) {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

    private static final Pattern WORD = Pattern.compile("(?<space>[\\s\\h]+)"
            + "|(?<number>(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)"
            + "|(?:and|or|not)(?![\\p{L}\\p{N}_])"
            + "|(?<name>" + NAME + ")"
            + "|\\*\\*|[<>=!]=|[-+*/^(),<>]");

    /** The words of a formula, closed by one of kind {@code END}. */
    static List<Token> split(String formula) throws FormulaException {
        if (formula.length() > Formula.MAX_LENGTH) {
            throw new FormulaException("the formula has " + formula.length() + " characters; the limit is "
                    + Formula.MAX_LENGTH + ", so move parts of it to [define]");
        }
        List<Token> tokens = new ArrayList<>();
        Matcher word = WORD.matcher(formula);
        for (int at = 0; at < formula.length(); at = word.end()) {
            if (!word.region(at, formula.length()).lookingAt()) {
                throw new FormulaException(at + 1, stray(formula.codePointAt(at)));
            }
            if (word.start("space") < 0) {
                Kind kind = word.start("number") >= 0 ? Kind.NUMBER : word.start("name") >= 0 ? Kind.NAME : Kind.SYMBOL;
                tokens.add(new Token(kind, word.group(), at + 1));
            }
        }
        tokens.add(new Token(Kind.END, "", formula.length() + 1));
        return tokens;
    }

    private static String stray(int character) {
        String remedy =
                switch (character) {
                    case '&' -> "; write and";
                    case '|' -> "; write or, or abs(...)";
                    case '!' -> "; write not";
                    case '=' -> "; write == to compare";
                    case '%' -> "; write mod(a, b)";
                    case '?', ':' -> "; write if(condition, a, b)";
                    case '[', ']', '{', '}' -> "; a formula has round brackets only";
                    case '−', '–' -> "; write - for minus";
                    case '×', '·' -> "; write * to multiply";
                    default -> "";
                };
        String code = character < ' ' || character > '~' ? String.format(Locale.ROOT, " (U+%04X)", character) : "";
        return "unexpected character \"" + Character.toString(character) + "\"" + code + remedy;
    }
}
