package org.pentaflow.core.flow.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import org.pentaflow.core.flow.kernel.scalar.FlowKernels;

/** The one door to the Vector API: a set of kernels, and how many elements each call takes. */
public record Kernels(KernelFactory factory, int lanes) {
    public static Kernels scalar() {
        return new Kernels(new FlowKernels(), 1);
    }

    /** The vector kernels, or the scalar ones on a JVM or processor that would run those faster. */
    public static Kernels vector(int spaceDimension) {
        int lanes = vectorLanes();
        if (lanes == 0) {
            return scalar();
        }
        String twin = FlowKernels.class.getName().replace(".scalar.", ".vector" + spaceDimension + ".");
        try {
            return new Kernels(
                    Class.forName(twin)
                            .asSubclass(KernelFactory.class)
                            .getConstructor()
                            .newInstance(),
                    lanes);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the build did not generate " + twin, e);
        }
    }

    /** Doubles per vector, or 0 without the incubator module, a vector unit or fused multiply-add. */
    public static int vectorLanes() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return 0;
        }
        int lanes = DoubleVector.SPECIES_PREFERRED.length();
        // Every processor with 512-bit vectors has FMA, and asking costs start-up time.
        return lanes >= 8 || (lanes > 1 && hasFusedMultiplyAdd()) ? lanes : 0;
    }

    public String name() {
        return lanes == 1 ? "scalar" : "vector-" + lanes;
    }

    private static boolean hasFusedMultiplyAdd() {
        HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return hotSpot != null
                && Boolean.parseBoolean(hotSpot.getVMOption("UseFMA").getValue());
    }
}
