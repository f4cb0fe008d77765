package org.pentaflow.core.supg;

import com.carrotsearch.hppc.IntArrayList;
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
        BY_ELEMENT,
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
    private final KernelImage image;

    /** Room for the arguments of a call, so that assembly allocates nothing. */
    private final IntArrayList sizes = new IntArrayList();

    private final double[][] arrays = new double[CompiledKernels.MOST_ARRAYS][];
    private final double[] shared;
    private final int[] rows;
    /** The fields that the kernel reads; 0 if it reads none. */
    private final int fieldCount;

    /** For the scalar kernel. */
    private final @Nullable ElementBatch batch;

    private final double[] startTime = new double[1];
    private final double[] leastShearRate = new double[1];

    private double[] previous = NONE;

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
        components = matrix.blockSize() == 1 ? 1 : n + 1 + Objects.checkIndex(matrix.blockSize() - n - 1, 2);
        lanes = kernels.lanes();
        if (lanes > CompiledKernels.widestLanes()) {
            throw new InputException("--kernel " + kernels.name() + ": this processor has only "
                    + Kernels.vector().name());
        }
        int nodeCount = Math.min(slab.coordinates().length / (n + 1), slab.unknownOf().length);
        for (int node : elements) {
            Objects.checkIndex(node, nodeCount);
        }
        image = KernelImage.of(kernel);
        shared = new double[image.inputs.size()];
        rows = new int[nodes];
        batch = lanes == 1 ? new ElementBatch(n) : null;
        fieldCount = image.inputs(Inputs.FIELDS).anyMatch(input -> input.width > 0) ? matrix.fields.width : 0;
        image.inputs(Inputs.FIELDS)
                .filter(input -> input.width > 0)
                .forEach(input -> give(input, matrix.fields.values));
        image.inputs(Inputs.LINEARISED_FIELDS)
                .filter(input -> input.width > 0)
                .forEach(input -> give(input, matrix.fields.linearised));
        image.inputs(Inputs.START_TIME).forEach(input -> give(input, startTime));
        image.inputs(Inputs.LEAST_SHEAR_RATE).forEach(input -> give(input, leastShearRate));
        image.inputs(Inputs.PREVIOUS_FIELDS).forEach(input -> give(input, matrix.fields.previous));
    }

    /** {@link ElementBatch#previous} by node. The array is kept, not copied. */
    public void setPrevious(double[] values) {
        previous = requireByNode(values, components);
    }

    /** Gives the data of an input that the kernel declares, or {@link #NONE}. The array is kept, not copied. */
    public ElementGroup set(Input.Name name, double... data) {
        if (image.inputs(name).findAny().isEmpty()) {
            throw new IllegalArgumentException(
                    kernel.getClass().getSimpleName() + " has no input for the " + name.meaning());
        }
        image.inputs(name).forEach(input -> give(input, data));
        return this;
    }

    public void addResidual(double[] state, double[] residual) {
        Objects.checkFromIndexSize(0, matrix.graph().rows() * components, residual.length);
        run(Task.RESIDUAL, state, residual, nodes * components, 1);
    }

    public void addJacobian(double[] state, boolean quick) {
        matrix.requireStorage();
        run(quick ? Task.QUICK_JACOBIAN : Task.JACOBIAN, state, NONE, 0, 1);
    }

    /** The {@link SideIntegrals} of each node of each element, for a kernel that gives those in place of a residual. */
    public double[] integrals(double[] state) {
        return byElement(state, nodes * SideIntegrals.width(slab.spaceDimension()), 1);
    }

    /** The first component of each element's own residual, {@code [element][node]}. */
    public double[] firstRows(double[] state) {
        return byElement(state, nodes, components);
    }

    /** Each element's own residual, {@code [element][node][component]}. */
    public double[] residuals(double[] state) {
        return byElement(state, nodes * components, 1);
    }

    private double[] byElement(double[] state, int width, int stride) {
        double[] output = new double[Math.multiplyExact(count, width)];
        run(Task.BY_ELEMENT, state, output, width, stride);
        return output;
    }

    private void give(Input input, double[] data) {
        if (data.length > 0 && input.name.place() == Input.Place.BY_NODE) {
            requireByNode(data, input.width);
        } else {
            Objects.checkFromIndexSize(
                    0, data.length, input.name.place() == Input.Place.SHARED ? 1L : (long) count * input.values.length);
        }
        input.data = data;
    }

    private int widthOf(Input input) {
        if (input.data.length == 0) {
            return 0;
        }
        return input.name.place() == Input.Place.BY_ELEMENT ? input.data.length / count : input.width;
    }

    private void run(Task task, double[] state, double[] output, int width, int stride) {
        requireByNode(state, components);
        if (count == 0) {
            return;
        }
        startTime[0] = matrix.fields.startTime;
        leastShearRate[0] = matrix.fields.leastShearRate;
        if (batch != null) {
            runScalar(batch, task, state, output, width, stride);
        } else {
            runCompiled(task, state, output, width, stride);
        }
    }

    private void runCompiled(Task task, double[] state, double[] output, int width, int stride) {
        // In the order of job.h's Sizes, and then of its Input.
        sizes.clear();
        sizes.add(lanes, slab.spaceDimension());
        sizes.add(task.ordinal(), image.values.length);
        sizes.add(count, nodes);
        sizes.add(matrix.graph().rows(), fieldCount);
        sizes.add(width, stride);
        sizes.add(image.inputs.size());
        Arrays.fill(shared, 0);
        Arrays.fill(arrays, null);
        int used = 0;
        for (int k = 0; k < shared.length; k++) {
            Input input = image.inputs.get(k);
            boolean isShared = input.name.place() == Input.Place.SHARED;
            sizes.add(image.numberOf(input), input.name.place().ordinal());
            int place = 0;
            while (place < used && arrays[place] != input.data) {
                place++;
            }
            sizes.add(widthOf(input), isShared ? k : place);
            if (input.data.length > 0 && isShared) {
                shared[k] = input.data[0];
            } else if (input.data.length > 0 && place == used) {
                arrays[used++] = input.data;
            }
        }
        if (!CompiledKernels.assemble(
                sizes.buffer,
                image.name,
                image.values,
                elements,
                slab.unknownOf(),
                slab.coordinates(),
                state,
                previous.length > 0 ? previous : null,
                shared,
                arrays[0],
                arrays[1],
                arrays[2],
                arrays[3],
                arrays[4],
                arrays[5],
                output,
                matrix.graph().rowStart(),
                matrix.ownedStart,
                matrix.graph().columns(),
                matrix.owned(),
                matrix.ghost(),
                matrix.shape)) {
            throw new LinkageError("the compiled kernels are not those of " + kernel.getClass() + "; build again");
        }
    }

    private void runScalar(ElementBatch one, Task task, double[] state, double[] output, int width, int stride) {
        one.quick = task == Task.QUICK_JACOBIAN;
        for (int k = 0; k < image.inputs.size(); k++) {
            Input input = image.inputs.get(k);
            input.isGiven = input.data.length > 0;
            Arrays.fill(input.values, 0);
        }
        for (int element = 0; element < count; element++) {
            gatherAll(one, state, element);
            for (int a = 0; a < nodes; a++) {
                rows[a] = slab.unknownOf()[elements[element * nodes + a]];
            }
            if (task == Task.JACOBIAN || task == Task.QUICK_JACOBIAN) {
                Arrays.fill(one.jacobian, 0, nodes * nodes * components * components, 0);
                Arrays.fill(one.byFields, 0, nodes * nodes * fieldCount * components, 0);
                kernel.jacobian(one);
                matrix.add(rows, 0, nodes, one.jacobian);
                matrix.addByFields(rows, fieldCount, one.byFields);
                continue;
            }
            Arrays.fill(one.residual, 0);
            kernel.residual(one);
            for (int k = 0; k < width; k++) {
                if (task == Task.BY_ELEMENT) {
                    output[element * width + k] = one.residual[k * stride];
                } else if (rows[k / components] < matrix.graph().rows()) {
                    output[rows[k / components] * components + k % components] += one.residual[k];
                }
            }
        }
    }

    private void gatherAll(ElementBatch one, double[] state, int element) {
        gather(slab.coordinates(), slab.spaceDimension() + 1, element, one.coordinates);
        gather(state, components, element, one.state);
        gather(previous, previous.length > 0 ? components : 0, element, one.previous);
        for (int k = 0; k < image.inputs.size(); k++) {
            Input input = image.inputs.get(k);
            int width = widthOf(input);
            if (input.name.place() == Input.Place.BY_NODE) {
                gather(input.data, width, element, input.values);
            } else {
                System.arraycopy(
                        input.data,
                        input.name.place() == Input.Place.SHARED ? 0 : element * width,
                        input.values,
                        0,
                        width);
            }
        }
    }

    private void gather(double[] values, int width, int element, double[] target) {
        for (int a = 0; a < nodes; a++) {
            System.arraycopy(values, elements[element * nodes + a] * width, target, a * width, width);
        }
    }

    private double[] requireByNode(double[] values, int width) {
        Objects.checkFromIndexSize(0, slab.coordinates().length / (slab.spaceDimension() + 1) * width, values.length);
        return values;
    }
}
