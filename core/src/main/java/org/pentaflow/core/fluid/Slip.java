package org.pentaflow.core.fluid;

import org.pentaflow.core.equation.Fields;

/** No flow through it, and no shear. It is adiabatic unless T is given. */
public record Slip(String name, int order, Fields values) implements FlowBoundary {
    @Override
    public Rank rank() {
        return Rank.SLIP;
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
