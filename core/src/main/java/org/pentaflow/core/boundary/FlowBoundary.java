package org.pentaflow.core.boundary;

import java.util.Arrays;
import java.util.Optional;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.Fields;

/** The condition on one part of a flow's boundary: what it prescribes at its nodes, and what passes it. */
public interface FlowBoundary {
    /** Where boundaries meet, the one of the earlier rank gives a node its values. */
    enum Precedence {
        WALL,
        OPEN,
        SLIP
    }

    /** What its side term passes. Each kind includes those before. */
    enum Passage {
        PRESSURE,
        FLUID,
        STRESS,
        HEAT
    }

    /** Its name under {@code [boundary]}, for messages. */
    String name();

    /** Its place in the case file, which decides within a rank. */
    int order();

    /** What the case gives of the unknowns. */
    Fields values();

    default Precedence precedence() {
        return Precedence.OPEN;
    }

    /** Whether no fluid passes, unless it is told to. */
    default boolean isSolid() {
        return false;
    }

    /** Whether the fluid takes the boundary's whole velocity. */
    default boolean sticks() {
        return false;
    }

    default boolean passesShear() {
        return passage() != Passage.FLUID;
    }

    default Passage passage() {
        return isSolid() ? Passage.PRESSURE : Passage.HEAT;
    }

    /** The heat that a solid boundary is told to pass. */
    default Optional<WallHeat> heat() {
        return Optional.empty();
    }

    /** The mass flow that it is told to bring. */
    default Optional<Feed> feed() {
        return Optional.empty();
    }

    /** In Pa s/m³: its p rises by this times the volume that leaves through the whole of it in a second. */
    default double resistance() {
        return 0;
    }

    /** Whether it is solid and has a velocity of its own. It blows or sucks where that has a normal part. */
    default boolean isDrivenWall() {
        return false;
    }

    /** Whether it is the surface of a moving body, and so is cut anew in each slab. */
    default boolean isCarved() {
        return false;
    }

    /** Whether it is the surface of a free body. Where that touches a wall, the film between them is not in the mesh. */
    default boolean isFreeBody() {
        return false;
    }

    /** Whether all that passes it is an error of that cut. */
    default boolean leaks() {
        return false;
    }

    /** Whether its nodes take a component from the {@link #values}. */
    default boolean holds(int component) {
        return values().has(component);
    }

    /** An entry of the projector onto the directions in which it prescribes the velocity. */
    default double fixes(int i, int j, double[] unitNormal) {
        return i == j && holds(1 + i) ? 1 : 0;
    }

    /** The part of a force that acts on what it prescribes. Where that is p, every equation has a reaction. */
    default double[] borne(double[] unitNormal, double[] force) {
        double[] part = new double[force.length];
        for (int i = 0; i < part.length; i++) {
            for (int j = 0; j < part.length; j++) {
                part[i] += fixes(i, j, unitNormal) * force[j];
            }
        }
        return holds(0) ? force.clone() : part;
    }

    /** Whether it lets the velocity go free along a normal, of which the first n entries count. */
    default boolean isOpenAlong(double[] normal, int n) {
        double[] unit = Vectors.unit(Arrays.copyOf(normal, n));
        for (int i = 0; i < n; i++) {
            double free = unit[i];
            for (int j = 0; j < n; j++) {
                free -= fixes(i, j, unit) * unit[j];
            }
            if (Math.abs(free) > 1e-9) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether backflow starts from rest at the given p, so that it cannot feed itself. Otherwise p is its static pressure.
     *
     * @param isLeaving whether most of the flow through it is outward
     */
    default boolean resistsBackflow(boolean isLeaving) {
        return false;
    }

    /** Whether its p is the total pressure of what enters, and the static pressure of what leaves. */
    default boolean isReservoir() {
        return false;
    }

    /** Whether the energy equation has a reaction here. */
    default boolean bearsHeat(int spaceDimension) {
        return holds(0) || holds(spaceDimension + 1);
    }
}
