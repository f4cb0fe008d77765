package org.pentaflow.core.supg;

/** The names of the {@link Input}s that the kernels of several equations share. */
public final class Inputs {
    /** The given source, {@code [point][component]}. */
    public static final Input.Name SOURCE = new Input.Name("source", Input.Place.BY_ELEMENT);

    public static final Input.Name MESH_VELOCITY = new Input.Name("mesh velocity", Input.Place.BY_NODE);

    /** The {@link SlabFields}. A group finds these five by itself. */
    public static final Input.Name FIELDS = new Input.Name("fields", Input.Place.BY_NODE);

    public static final Input.Name PREVIOUS_FIELDS = new Input.Name("fields of the slab below", Input.Place.BY_NODE);
    public static final Input.Name LINEARISED_FIELDS =
            new Input.Name("fields of the last Jacobian", Input.Place.BY_NODE);
    static final Input.Name START_TIME = new Input.Name("start time", Input.Place.SHARED);
    static final Input.Name LEAST_SHEAR_RATE = new Input.Name("least shear rate", Input.Place.SHARED);

    private Inputs() {}
}
