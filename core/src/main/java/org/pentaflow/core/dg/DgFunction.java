package org.pentaflow.core.dg;

import java.util.Arrays;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * A discontinuous function.
 *
 * @param time ignored if the mesh's last coordinate is time
 */
public record DgFunction(DgSpace space, double time, double[] state) implements DiscreteFunction {
    @Override
    public SimplexMesh mesh() {
        return space.mesh();
    }

    @Override
    public boolean counts(int cell) {
        return cell < space.cells().ownedCells();
    }

    @Override
    public double[] valueAt(int cell, double[] barycentric) {
        double[] shapes = new double[space.basis().size()];
        space.basis().values(barycentric, shapes);
        double[] value = new double[space.components()];
        Arrays.setAll(value, c -> space.valueAt(state, cell, c, shapes));
        return value;
    }

    @Override
    public void integrate(boolean forErrors, Integrand integrand) {
        double[] value = new double[space.components()];
        space.integrate(
                forErrors
                        ? Quadrature.collapsed(space.dimension(), space.dataOrder())
                        : Quadrature.exactFor(
                                space.dimension(), 2 * space.basis().degree()),
                (cell, weight, position, shapes) -> {
                    for (int c = 0; c < value.length; c++) {
                        value[c] = space.valueAt(state, cell, c, shapes);
                    }
                    if (space.isSteady()) {
                        position[position.length - 1] = time;
                    }
                    integrand.add(weight, position, value);
                });
    }

    @Override
    public double[] nodePoints() {
        double[] points = space.nodePositions();
        int n = space.spaceDimension();
        for (int at = n; space.isSteady() && at < points.length; at += n + 1) {
            points[at] = time;
        }
        return points;
    }

    @Override
    public double[] nodeValues() {
        return Arrays.copyOf(state, space.ownedSize());
    }
}
