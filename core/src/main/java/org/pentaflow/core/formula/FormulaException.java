package org.pentaflow.core.formula;

/** A mistake in a formula. The caller adds the file and the key. */
public final class FormulaException extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean inherited;

    FormulaException(String message) {
        this(message, false);
    }

    FormulaException(int column, String message) {
        this("column " + column + ": " + message);
    }

    private FormulaException(String message, boolean inherited) {
        super(message);
        this.inherited = inherited;
    }

    static FormulaException inheritedFrom(String name) {
        return new FormulaException("the definition of \"" + name + "\" has a mistake", true);
    }

    /** Whether the mistake lies in a definition that the formula uses, and so is reported there. */
    public boolean isInherited() {
        return inherited;
    }
}
