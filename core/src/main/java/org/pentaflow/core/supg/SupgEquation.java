package org.pentaflow.core.supg;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.pentaflow.core.adapt.Conserving;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.slab.Slab;

/** An equation for continuous elements. */
public interface SupgEquation extends Equation, Conserving {
    /** What the slabs of one run share. */
    interface Run {
        /** For each component, the change that counts as large; infinite if its changes are not to steer time steps. */
        double[] scales();

        /** For each conserved density, the size against which its range is held, given its largest magnitude. Infinite if it is not to steer the mesh. */
        default double[] sizes(double[] largest) {
            return scales();
        }

        /** The leading components whose {@link #sizes} make their ranges comparable. */
        default int comparableComponents() {
            return 0;
        }

        /** Replaces the states that cannot serve as a first guess. */
        void mend(double[] state);

        /**
         * Collective.
         *
         * @param matrix with a row for each of the equation's {@link #coupledComponents} */
        SlabModel model(Slab slab, Halo halo, SlabMatrix matrix);

        /** The entries of {@link SlabModel#memory} for each vertex. */
        default int memoryWidth() {
            return 0;
        }

        /** Whether the unknowns obey a constraint, as a liquid's do. A change is then felt everywhere at once, and the first state must be made to fit. */
        default boolean isConstrained() {
            return false;
        }

        void save(Notes notes);
    }

    /**
     * What a run gives its equation.
     *
     * @param bounds those of the whole mesh
     * @param shifts those between its periodic sides
     * @param labels those of the facets whose loads are wanted
     * @param tolerance that of Newton's method
     * @param log takes a line for the user; all ranks give it the same
     */
    record Context(
            Ensemble ranks,
            Kernels kernels,
            Bounds bounds,
            List<double[]> shifts,
            Set<Integer> labels,
            ForceReference reference,
            double tolerance,
            Notes saved,
            Consumer<String> log) {}

    /**
     * Collective.
     *
     * @param state this rank's share of the first state, in which no vertex is another rank's too
     */
    Run begin(Context context, double[] state);

    /** Whether a slab may be solved only as far as its own error needs. */
    default boolean mayStopEarly() {
        return true;
    }

    /** The leading components, which Newton's method solves together. Each of the others follows alone. */
    default int coupledComponents() {
        return components();
    }

    /**
     * The facets with the chosen labels, of the cells that the rank counts.
     *
     * @param corrections those that were {@link SlabModel.Measured}, at this function's vertices; or none
     */
    List<SurfaceFacet> surface(NodalFunction function, double[] corrections, Set<Integer> labels);
}
