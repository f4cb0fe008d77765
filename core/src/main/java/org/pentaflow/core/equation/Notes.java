package org.pentaflow.core.equation;

/** The numbers that a checkpoint keeps by name. Those of a new run are empty. */
public interface Notes {
    double number(String name, double ifAbsent);

    void set(String name, Object value);
}
