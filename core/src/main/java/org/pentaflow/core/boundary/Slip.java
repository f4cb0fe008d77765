package org.pentaflow.core.boundary;

import java.util.Optional;
import org.pentaflow.core.equation.Fields;

/** No flow through it, and no shear. It is adiabatic unless T or the heat is given. */
public record Slip(String name, int order, Fields values, Optional<WallHeat> heat) implements FlowBoundary {
    public Slip(String name, int order, Fields values) {
        this(name, order, values, Optional.empty());
    }

    @Override
    public Precedence precedence() {
        return Precedence.SLIP;
    }

    @Override
    public boolean isSolid() {
        return true;
    }

    @Override
    public boolean passesShear() {
        return false;
    }

    @Override
    public double fixes(int i, int j, double[] unitNormal) {
        return unitNormal[i] * unitNormal[j];
    }
}
