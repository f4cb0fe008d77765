package org.pentaflow.core.supg;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.InputException;
import org.pentaflow.core.slab.Slab;

/** Elements that share a kernel. Gathers their values, runs it, and adds the results to the owned rows. */
public final class ElementGroup {
    public static final double[] NONE = new double[0];

    /** In the order of job.h. */
    private enum Task {
        RESIDUAL,
        INTEGRALS,
        JACOBIAN,
        QUICK_JACOBIAN
    }

    private final Slab slab;
    private final SlabMatrix matrix;
    private final int[] elements;
    private final int nodes;
    private final int count;
    private final int components;
    private final ElementKernel kernel;
    private final int lanes;
    /** For the compiled kernel: its name as a C string, and its values. */
    private final byte[] name;

    private final double[] image;
    /** For the scalar one. */
    private final @Nullable ElementBatch batch;

    private final int[] rows;

    private double[] previous = NONE;
    private double[] otherState = NONE;
    private double[] nodeValues = NONE;
    private double[] source = NONE;
    private double stabilisation = 1;

    /** @param matrix must couple all nodes of each element */
    public ElementGroup(
            Slab slab, SlabMatrix matrix, int[] elements, int nodes, ElementKernel kernel, Kernels kernels) {
        int n = Objects.checkIndex(slab.spaceDimension() - 1, 3) + 1;
        this.slab = slab;
        this.matrix = matrix;
        this.elements = elements;
        this.nodes = Objects.checkIndex(nodes, 2 * (n + 1) + 1);
        this.kernel = kernel;
        count = elements.length / nodes;
        components = n + 1 + Objects.checkIndex(matrix.blockSize() - n - 1, 2);
        lanes = kernels.lanes();
        if (lanes > CompiledKernels.widestLanes()) {
            throw new InputException("--kernel " + kernels.name() + ": this processor has only "
                    + Kernels.vector().name());
        }
        int nodeCount = Math.min(slab.coordinates().length / (n + 1), slab.unknownOf().length);
        for (int node : elements) {
            Objects.checkIndex(node, nodeCount);
        }
        name = (kernel.getClass().getName() + '\0').getBytes(StandardCharsets.US_ASCII);
        image = lanes > 1 && count > 0 ? KernelImage.of(kernel) : NONE;
        rows = new int[nodes];
        batch = lanes == 1 ? new ElementBatch(n) : null;
    }

    /** {@link ElementBatch#previous} by node. The array is kept, not copied. */
    public void setPrevious(double[] values) {
        previous = requireByNode(values);
    }

    /** {@link ElementBatch#otherState} by node. The array is kept, not copied. */
    public void setOtherState(double[] values) {
        otherState = requireByNode(values);
    }

    /** The leading entries of {@link ElementBatch#source} for each element. The array is kept, not copied. */
    public void setSource(double[] values) {
        Objects.checkFromIndexSize(0, values.length, count * nodes * components);
        source = values;
    }

    /** {@link ElementBatch#nodeValues} by node, or none. The array is kept, not copied. */
    public void setNodeValues(double[] values) {
        Objects.checkFromIndexSize(0, values.length > 0 ? slab.coordinates().length : 0, values.length);
        nodeValues = values;
    }

    public void setStabilisation(double value) {
        stabilisation = value;
    }

    public void addResidual(double[] state, double[] residual) {
        Objects.checkFromIndexSize(0, matrix.graph().rows() * components, residual.length);
        run(Task.RESIDUAL, state, residual, nodes * components);
    }

    public void addJacobian(double[] state, boolean quick) {
        matrix.requireStorage();
        run(quick ? Task.QUICK_JACOBIAN : Task.JACOBIAN, state, NONE, 0);
    }

    /** The {@link SideIntegrals} of each node of each element, for a kernel that gives those in place of a residual. */
    public double[] integrals(double[] state) {
        int width = nodes * SideIntegrals.width(slab.spaceDimension());
        double[] integrals = new double[Math.multiplyExact(count, width)];
        run(Task.INTEGRALS, state, integrals, width);
        return integrals;
    }

    private void run(Task task, double[] state, double[] output, int outputWidth) {
        requireByNode(state);
        if (batch != null) {
            runScalar(batch, task, state, output, outputWidth);
        } else if (count > 0
                && !CompiledKernels.assemble(
                        lanes,
                        slab.spaceDimension(),
                        name,
                        image,
                        image.length,
                        task.ordinal(),
                        elements,
                        slab.unknownOf(),
                        count,
                        nodes,
                        matrix.graph().rows(),
                        slab.coordinates(),
                        state,
                        previous.length > 0 ? previous : null,
                        otherState.length > 0 ? otherState : null,
                        nodeValues.length > 0 ? nodeValues : null,
                        source,
                        source.length / count,
                        stabilisation,
                        output,
                        outputWidth,
                        matrix.graph().rowStart(),
                        matrix.ownedStart,
                        matrix.graph().columns(),
                        matrix.owned,
                        matrix.ghost,
                        components)) {
            throw new LinkageError("the compiled kernels are not those of " + kernel.getClass() + "; build again");
        }
    }

    private void runScalar(ElementBatch one, Task task, double[] state, double[] output, int outputWidth) {
        one.stabilisation = stabilisation;
        one.hasOtherState = otherState.length > 0;
        one.hasNodeValues = nodeValues.length > 0;
        one.quick = task == Task.QUICK_JACOBIAN;
        for (int element = 0; element < count; element++) {
            gather(slab.coordinates(), slab.spaceDimension() + 1, element, one.coordinates);
            gather(state, components, element, one.state);
            gather(previous, previous.length > 0 ? components : 0, element, one.previous);
            gather(otherState, one.hasOtherState ? components : 0, element, one.otherState);
            gather(nodeValues, one.hasNodeValues ? slab.spaceDimension() + 1 : 0, element, one.nodeValues);
            for (int a = 0; a < nodes; a++) {
                rows[a] = slab.unknownOf()[elements[element * nodes + a]];
            }
            System.arraycopy(source, source.length / count * element, one.source, 0, source.length / count);
            if (task == Task.JACOBIAN || task == Task.QUICK_JACOBIAN) {
                Arrays.fill(one.jacobian, 0, nodes * nodes * components * components, 0);
                kernel.jacobian(one);
                matrix.add(rows, 0, nodes, one.jacobian);
                continue;
            }
            Arrays.fill(one.residual, 0);
            kernel.residual(one);
            for (int k = 0; k < outputWidth; k++) {
                if (task == Task.INTEGRALS) {
                    output[element * outputWidth + k] = one.residual[k];
                } else if (rows[k / components] < matrix.graph().rows()) {
                    output[rows[k / components] * components + k % components] += one.residual[k];
                }
            }
        }
    }

    private void gather(double[] values, int width, int element, double[] target) {
        for (int a = 0; a < nodes; a++) {
            System.arraycopy(values, elements[element * nodes + a] * width, target, a * width, width);
        }
    }

    private double[] requireByNode(double[] values) {
        Objects.checkFromIndexSize(
                0, slab.coordinates().length / (slab.spaceDimension() + 1) * components, values.length);
        return values;
    }
}
