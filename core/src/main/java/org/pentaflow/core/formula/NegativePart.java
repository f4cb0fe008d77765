package org.pentaflow.core.formula;

import java.util.Arrays;
import org.pentaflow.core.mesh.Bounds;

/** Finds a box outside which a formula is nowhere negative. Where {@link Span}s cannot show that, the box is {@link #FAR} wide. */
public final class NegativePart {
    /** Beyond any mesh, and yet small enough for its powers to be numbers. */
    public static final double FAR = 1e30;

    /** Places are bisected by the logarithm of their size, down to this one. */
    private static final double NEAR = 1e-12;

    private static final int BISECTIONS = 30;

    private NegativePart() {}

    /** Of three axes, of which those beyond the dimension stay at 0. */
    public static Bounds of(Formula formula, int dimension, Span times) {
        Span[] spans = new Span[4];
        Arrays.setAll(spans, axis -> axis == 3 ? times : axis < dimension ? new Span(-FAR, FAR) : new Span(0, 0));
        double[] low = new double[3];
        double[] high = new double[3];
        for (int axis = 0; axis < dimension; axis++) {
            low[axis] = end(formula, spans.clone(), axis, -1);
            high[axis] = end(formula, spans.clone(), axis, 1);
            spans[axis] = new Span(Math.min(low[axis], high[axis]), high[axis]);
        }
        return new Bounds(low, high);
    }

    private static double end(Formula formula, Span[] spans, int axis, int side) {
        double outer = Math.log(FAR / NEAR);
        double inner = -outer;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (inner + outer) / 2;
            spans[axis] = side > 0 ? new Span(placeOf(middle), FAR) : new Span(-FAR, -placeOf(middle));
            if (Span.of(formula, spans).low() >= 0) {
                outer = middle;
            } else {
                inner = middle;
            }
        }
        return side * placeOf(outer);
    }

    private static double placeOf(double logarithm) {
        return 2 * NEAR * Math.sinh(logarithm);
    }
}
