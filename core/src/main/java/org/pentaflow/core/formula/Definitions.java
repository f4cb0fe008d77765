package org.pentaflow.core.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Named constants and formulas, given in any order, and the parser of the formulas that use them. */
public final class Definitions {
    /** The most names. */
    public static final int MAX_COUNT = 1000;

    private static final Set<String> RESERVED = Set.of("x", "y", "z", "t", "pi", "and", "or", "not");

    private final Map<String, String> texts;

    /** A constant or a slot for each sound definition. */
    private final Map<String, Node> meanings = new HashMap<>();

    /** The trees of the definitions that vary, each after those it uses. */
    private final List<Node> varying = new ArrayList<>();

    private final List<String> slotNames = new ArrayList<>(Program.VARIABLES);

    private final Map<String, FormulaException> mistakes = new LinkedHashMap<>();

    /** Takes each name's formula. Faulty ones are left in {@link #mistakes}; the others can be used. */
    public Definitions(Map<String, String> formulas) {
        this(formulas, List.of());
    }

    /** @param solution the names of the solution's parts. A definition of the same name takes the place of one. */
    public Definitions(Map<String, String> formulas, List<String> solution) {
        solution.stream()
                .distinct()
                .filter(name -> !formulas.containsKey(name) && !RESERVED.contains(name))
                .forEach(name -> {
                    varying.add(new Node.Constant(Double.NaN));
                    meanings.put(name, new Node.Slot(slotNames.size()));
                    slotNames.add(name);
                });
        texts = new LinkedHashMap<>();
        formulas.forEach((name, text) -> {
            if (RESERVED.contains(name)) {
                mistakes.put(name, new FormulaException("\"" + name + "\" is built in; choose another name"));
            } else if (!Token.NAME.matcher(name).matches()) {
                mistakes.put(name, new FormulaException("a name is a letter followed by letters, digits or _"));
            } else {
                texts.put(name, text);
            }
        });
        if (texts.size() > MAX_COUNT) {
            List<String> names = List.copyOf(texts.keySet());
            names.forEach(name -> mistakes.put(name, FormulaException.inheritedFrom(name)));
            mistakes.put(names.get(MAX_COUNT), new FormulaException("more than " + MAX_COUNT + " definitions"));
        }
        texts.keySet().forEach(name -> define(name, new ArrayList<>()));
    }

    public static Definitions none() {
        return new Definitions(Map.of());
    }

    public boolean has(String name) {
        return texts.containsKey(name);
    }

    public Map<String, FormulaException> mistakes() {
        return Collections.unmodifiableMap(mistakes);
    }

    /** A formula in x, y, z and t. */
    public Formula parse(String text) throws FormulaException {
        Node root = Parser.parse(Token.split(text), name -> resolve(name, Program.VARIABLES));
        return new Formula(Program.of(root, varying), slotNames);
    }

    /** A formula in one variable, such as T, which takes the place of x. It may use the defined constants. */
    public Formula parseLaw(String text, String variable) throws FormulaException {
        Node root = Parser.parse(Token.split(text), name -> {
            Node meaning = resolve(name, List.of(variable));
            if (meaning instanceof Node.Slot && !name.text().equals(variable)) {
                throw new FormulaException(
                        name.column(),
                        "\"" + name.text()
                                + "\" varies in space or time, or with the solution, but this is a formula in "
                                + variable);
            }
            return meaning;
        });
        return new Formula(Program.of(root, varying), slotNames);
    }

    /** Parses a definition after those it uses; {@code waiting} are the ones that led here. */
    private void define(String name, List<String> waiting) {
        String text = texts.get(name);
        if (text == null || meanings.containsKey(name) || mistakes.containsKey(name)) {
            return;
        }
        if (waiting.contains(name)) {
            String circle = String.join(" -> ", waiting.subList(waiting.indexOf(name), waiting.size()));
            mistakes.put(name, new FormulaException("circular definition: " + circle + " -> " + name));
            return;
        }
        waiting.add(name);
        try {
            List<Token> tokens = Token.split(text);
            for (int i = 0; i < tokens.size(); i++) {
                if (tokens.get(i).kind() == Token.Kind.NAME
                        && !tokens.get(i + 1).text().equals("(")) {
                    define(tokens.get(i).text(), waiting);
                }
            }
            meanings.put(name, meaningOf(Parser.parse(tokens, used -> resolve(used, Program.VARIABLES))));
        } catch (FormulaException e) {
            mistakes.putIfAbsent(name, e);
        }
        waiting.remove(waiting.size() - 1);
    }

    private Node meaningOf(Node root) {
        if (root instanceof Node.Constant) {
            return root;
        }
        varying.add(root);
        return new Node.Slot(Program.VARIABLES.size() + varying.size() - 1);
    }

    private Node resolve(Token token, List<String> variables) throws FormulaException {
        String name = token.text();
        if (variables.contains(name)) {
            return new Node.Slot(variables.indexOf(name));
        }
        if (name.equals("pi")) {
            return new Node.Constant(Math.PI);
        }
        Node meaning = meanings.get(name);
        if (meaning != null) {
            return meaning;
        }
        if (texts.containsKey(name)) {
            throw FormulaException.inheritedFrom(name);
        }
        if (Calls.names().contains(name)) {
            throw new FormulaException(token.column(), name + " is a function; write " + name + "(...)");
        }
        List<String> valid = new ArrayList<>(texts.keySet());
        valid.addAll(variables);
        valid.add("pi");
        throw new FormulaException(token.column(), "unknown name \"" + name + "\"; " + Spelling.advice(name, valid));
    }
}
