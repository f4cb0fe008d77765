package org.pentaflow.core.equation;

/** A scalar or a vector among the unknowns of a node: the components from {@code first} on. */
public record Variable(String name, int first, int width, boolean isVector) {
    public static Variable scalar(String name, int component) {
        return new Variable(name, component, 1, false);
    }

    public static Variable vector(String name, int first, int width) {
        return new Variable(name, first, width, true);
    }

    /** Such as p, or u_x. */
    public String nameOf(int component) {
        return isVector ? name + "_" + "xyz".charAt(component - first) : name;
    }

    /** @param state {@code [point][component]} */
    public NodalField fieldOf(double[] state, int components) {
        double[] values = new double[state.length / components * width];
        for (int point = 0; point < state.length / components; point++) {
            System.arraycopy(state, point * components + first, values, point * width, width);
        }
        return isVector ? NodalField.vector(name, values, width) : NodalField.scalar(name, values);
    }
}
