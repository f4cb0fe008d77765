package org.pentaflow.core.gas.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.algebra.Dual;
import org.pentaflow.core.boundary.NodeShare;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.Viscosity;

class RiemannFluxTest {
    private static final Gas GAS = new Gas(1, 1.4, 0.71, Viscosity.constant(0));

    /** Over all regimes: shocks, rarefactions, choking, backflow and supersonic flow. */
    @Test
    void derivativesMatchDifferences() {
        Random random = new Random(3);
        for (int trial = 0; trial < 3000; trial++) {
            Exterior exterior = List.of(
                            new Farfield("", 0, Fields.none(2)),
                            new Reservoir("", 0, Fields.none(2)),
                            new Outlet("", 0, Fields.none(2), 0))
                    .get(trial % 3);
            double[] given = state(random);
            double[] inside = state(random);
            if (trial % 3 == 1) {
                given[1] = -1;
                given[2] = -0.4;
            }
            Exterior.Place place = new Exterior.Place(
                    GAS,
                    new NodeShare(0, 1, exterior, 1, new double[] {0.6, 0.8}, 0.1),
                    trial % 2 == 0,
                    given,
                    0.3,
                    trial % 2,
                    trial % 3 == 0);
            Dual[] exact = flux(exterior, place, inside);
            for (int c = 0; c < 4; c++) {
                double[] ahead = inside.clone();
                double[] behind = inside.clone();
                ahead[c] += 1e-6;
                behind[c] -= 1e-6;
                for (int row = 0; row < 4; row++) {
                    double difference =
                            (flux(exterior, place, ahead)[row].value - flux(exterior, place, behind)[row].value) / 2e-6;
                    assertThat(exact[row].slope(1 + c))
                            .as("trial %d", trial)
                            .isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference))));
                }
            }
        }
    }

    /** Between the rarefaction and the contact, Sod's tube has ρ = 0.42632 and u = 0.92745. */
    @Test
    void aFarFieldSolvesSodsProblemFromEitherSide() {
        Exterior far = new Farfield("", 0, Fields.none(1));
        double[] left = {1, 0, 1};
        double[] right = {0.1, 0, 0.8};
        NodeShare share = new NodeShare(0, 1, far, 1, new double[] {1}, 0);
        assertThat(flux(far, new Exterior.Place(GAS, share, false, right, 0, 0, false), left)[0].value)
                .isCloseTo(0.42632 * 0.92745, within(1e-5));
        assertThat(flux(far, new Exterior.Place(GAS, share, false, left, 0, 0, false), right)[0].value)
                .isCloseTo(-0.42632 * 0.92745, within(1e-5));
    }

    private static double[] state(Random random) {
        return new double[] {
            Math.exp(random.nextDouble(-2, 2)),
            random.nextDouble(-2, 2),
            random.nextDouble(-2, 2),
            random.nextDouble(0.5, 2)
        };
    }

    private static Dual[] flux(Exterior exterior, Exterior.Place place, double[] inside) {
        return RiemannFlux.of(
                        exterior,
                        place,
                        IntStream.range(0, inside.length)
                                .mapToObj(c -> Dual.variable(inside[c], 1 + c))
                                .toArray(Dual[]::new))
                .excess();
    }
}
