package org.pentaflow.core.flow;

/**
 * The condition on one part of the boundary.
 *
 * @param name the name under {@code [boundary]}, for messages
 * @param order its place in the case file: where two of one type meet, the earlier gives p and T
 * @param values the prescribed components; a wall's velocity, where absent, is the mesh's
 */
public record FlowBoundary(String name, int order, Type type, FlowFields values) {
    public enum Type {
        /** Prescribes what is given; viscous stress and heat flux pass. */
        OPEN,
        /** No slip; adiabatic unless T is given. */
        WALL,
        /** No flow through it, no shear; adiabatic unless T is given. */
        SLIP
    }

    /** A wall or a slip boundary: no gas passes unless it is told to. */
    public boolean isSolid() {
        return type != Type.OPEN;
    }

    /** A wall with a velocity of its own. It blows or sucks where that has a normal part. */
    public boolean isDrivenWall() {
        return type == Type.WALL && values.has(1);
    }
}
