package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.turbulence.Turbulence;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads {@code [turbulence]}. */
final class TurbulenceTable {
    private static final double USUAL_INFLOW = 3;
    private static final double USUAL_PRANDTL = 0.9;

    private TurbulenceTable() {}

    static boolean isOn(Setting root) {
        return root.get("turbulence").get("model").is("spalart-allmaras");
    }

    /** @param viscosity the fluid's own */
    static Optional<Turbulence> read(
            CaseReading reading,
            Supplier<Expression> viscosity,
            Expression density,
            List<Optional<FlowBoundary>> boundaries) {
        Setting table = reading.root().get("turbulence");
        Setting model = table.get("model");
        (table.isPresent() ? model.required("\"spalart-allmaras\", or \"laminar\" for none") : model)
                .choice(List.of("spalart-allmaras", "laminar"));
        double inflow = table.get("inflow").real(Range.POSITIVE).orElse(USUAL_INFLOW);
        double prandtl = table.get("prandtl").real(Range.POSITIVE).orElse(USUAL_PRANDTL);
        if (!isOn(reading.root())) {
            return Optional.empty();
        }
        if (reading.time().isWholeMesh()) {
            model.report("the model needs time.method = \"steady\", \"fst\" or \"sst\"");
        }
        if (reading.axes().dimension() == 1) {
            model.report("the model needs 2 or 3 space dimensions");
        }
        Map<Integer, Fields> walls = IntStream.rangeClosed(1, boundaries.size())
                .filter(label ->
                        boundaries.get(label - 1).filter(FlowBoundary::sticks).isPresent())
                .boxed()
                .collect(Collectors.toMap(
                        label -> label,
                        label -> boundaries.get(label - 1).orElseThrow().values()));
        return Optional.of(new Turbulence(
                inflow,
                prandtl,
                viscosity.get(),
                density,
                walls,
                reading.motion().isMoving() || !reading.moving().tables().isEmpty()));
    }
}
