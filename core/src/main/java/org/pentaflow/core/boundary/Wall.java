package org.pentaflow.core.boundary;

import java.util.Optional;
import org.pentaflow.core.equation.Fields;

/** No slip. Its velocity, unless given, is the mesh's; it is adiabatic unless T or the heat is given. */
public record Wall(String name, int order, Fields values, Optional<WallHeat> heat) implements FlowBoundary {
    public Wall(String name, int order, Fields values) {
        this(name, order, values, Optional.empty());
    }

    @Override
    public Precedence precedence() {
        return Precedence.WALL;
    }

    @Override
    public boolean isSolid() {
        return true;
    }

    @Override
    public boolean sticks() {
        return true;
    }

    @Override
    public boolean isDrivenWall() {
        return values.has(1);
    }

    @Override
    public double fixes(int i, int j, double[] unitNormal) {
        return i == j ? 1 : 0;
    }
}
