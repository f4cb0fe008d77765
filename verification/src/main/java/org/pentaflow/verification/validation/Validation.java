package org.pentaflow.verification.validation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The parts of the validation. */
public final class Validation {
    private Validation() {}

    public static Map<String, Consumer<Sheet>> parts() {
        Map<String, Consumer<Sheet>> parts = new LinkedHashMap<>();
        parts.put("refinement", RefinedMeshes::validate); // first, as it reports this process's peak memory
        parts.put("orders", ManufacturedFlow::validate);
        parts.put("plate", FlatPlate::validate);
        parts.put("pulse", Pulse::validate);
        parts.put("slabs", SlabMethods::validate);
        parts.put("steps", SlabMethods::validateSteps);
        parts.put("aerofoils", ExternalFlow::validateAerofoils);
        parts.put("cylinder", ExternalFlow::validateCylinder);
        parts.put("step", ExternalFlow::validateStep);
        parts.put("valve", Valve::validate);
        parts.put("blow-by", BlowBy::validateSmall);
        parts.put("blow-by-large", BlowByStudy::validate);
        parts.put("shocks", Shocks::validate);
        parts.put("strong-shocks", StrongShocks::validate);
        parts.put("sedov", SedovBlast::validate);
        parts.put("open-boundaries", OpenBoundaries::validate);
        parts.put("periodic", PeriodicFlows::validate);
        parts.put("convection", PeriodicFlows::validateConvection);
        parts.put("carried", CarriedFields::validate);
        parts.put("turbulence", TurbulentFlows::validate);
        parts.put("turbulent-aerofoil", TurbulentFlows::validateAerofoil);
        parts.put("turbulent-poppet", MovingBodyFlows::validateTurbulentPoppet);
        parts.put("heat", Heat::validate);
        parts.put("heat-finest", Heat::validateFinest);
        parts.put("adaptivity", Heat::validateAdaptivity);
        parts.put("adapted-flows", AdaptedFlows::validate);
        parts.put("incompressible", Incompressible::validate);
        parts.put("classics", ClassicFlows::validate);
        parts.put("bodies", ClassicFlows::validateCarved);
        parts.put("ball", MovingBodyFlows::validateBall);
        parts.put("oscillating", MovingBodyFlows::validateCylinder);
        parts.put("rotor", MovingBodyFlows::validateRotor);
        parts.put("poppet", MovingBodyFlows::validatePoppet);
        parts.put("pump", Incompressible::validatePump);
        parts.put("driven", DrivenBodies::validate);
        parts.put("check-valve", DrivenBodies::validateValve);
        parts.put("settling-ball", DrivenBodies::validateBall);
        parts.put("round", RoundFlows::validate);
        parts.put("open-valve", RoundFlows::validatePoppet);
        parts.put("data-sheets", DataSheetFlows::validate);
        parts.put("gallery", Gallery::run);
        parts.put("gallery-responsive", Gallery::runResponsive);
        parts.put("ranks", ManyRanks::validate);
        return parts;
    }
}
