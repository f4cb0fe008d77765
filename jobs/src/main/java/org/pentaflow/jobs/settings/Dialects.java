package org.pentaflow.jobs.settings;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Leads the words of other solvers, such as OpenFOAM, SU2 and Fluent, to ours. */
final class Dialects {
    /**
     * @param words in lower case, with no _ or -
     * @param ours is offered only where it is valid; the first such entry counts
     */
    record Entry(String words, String ours, String remark) {
        String advice() {
            return "here that is \"" + ours + "\"" + remark;
        }
    }

    private static final String INLETS = "inlet velocityinlet fixedvalue supersonicinlet";
    private static final String TOTALS = "totalpressure pressureinlet stagnationinlet";
    private static final String FAR =
            "freestream far pressurefarfield freestreamvelocity characteristic nonreflecting wavetransmissive";

    private static final List<Entry> VALUES = List.of(
            new Entry(
                    "symmetry symmetryplane symmetric sym euler eulerwall freeslip slipwall inviscidwall", "slip", ""),
            new Entry("noslip noslipwall movingwall movingwallvelocity adiabatic isothermal heatflux", "wall", ""),
            new Entry(TOTALS, "reservoir", ", whose p and T are total"),
            new Entry(
                    INLETS,
                    "reservoir",
                    " for a total pressure, \"inflow\" for a mass flow, or \"open\" for a given u"),
            new Entry("massflowinlet massflow flowrateinletvelocity", "inflow", ", with mass_flow"),
            new Entry(FAR, "farfield", ""),
            new Entry(INLETS + " " + TOTALS + " " + FAR + " farfield reservoir", "open", ", with the given u or p"),
            new Entry("outflow pressureoutlet exit zerogradient inletoutlet donothing", "outlet", ""),
            new Entry("cyclic cyclicami", "periodic", ""),
            new Entry("dirichlet fixedvalue isothermal temperature", "value", ""),
            new Entry("neumann fixedgradient heatflux", "flux", ""),
            new Entry("symmetry symmetryplane adiabatic insulated zerogradient", "flux", ", with q = 0"),
            new Entry("robin mixed", "convection", ""),
            new Entry(
                    "transient unsteady implicit euler backward bdf2 cranknicolson dualtime",
                    "sst",
                    ", or \"fst\" for flat slabs"),
            new Entry("steadystate stationary", "steady", ""),
            new Entry("navierstokes", "compressible-flow", ", or \"incompressible-flow\""),
            new Entry("euler", "compressible-flow", ", with gas.viscosity = 0"));

    private static final List<Entry> KEYS = List.of(
            new Entry(
                    "dt deltat timestep step stepsize steps nsteps",
                    "slabs",
                    ", their number: the step is end / slabs"),
            new Entry("endtime tend finaltime maxtime duration", "end", ""),
            new Entry(
                    "p0 pt ptotal totalpressure", "p", ", which is the total pressure only with type = \"reservoir\""),
            new Entry(
                    "t0 tt ttotal totaltemperature",
                    "T",
                    ", which is the total temperature only with type = \"reservoir\""),
            new Entry("pressure staticpressure", "p", ""),
            new Entry("velocity vel v", "u", ""),
            new Entry("mach", "u", ", in m/s; it may be a formula"),
            new Entry("temperature temp", "T", ""),
            new Entry("mu", "viscosity", ""),
            new Entry("nu kinematicviscosity", "viscosity", ", which is dynamic: the density times ν"),
            new Entry("rho", "density", ""),
            new Entry("writeinterval", "every", ", in slabs"));

    private Dialects() {}

    static Optional<Entry> ofValue(String typed, Collection<String> valid) {
        return find(VALUES, typed, valid);
    }

    static Optional<Entry> ofKey(String typed, Collection<String> valid) {
        return find(KEYS, typed, valid);
    }

    private static Optional<Entry> find(List<Entry> entries, String typed, Collection<String> valid) {
        String word = typed.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "").replaceFirst("^marker", "");
        return entries.stream()
                .filter(entry -> valid.contains(entry.ours)
                        && List.of(entry.words.split(" ")).contains(word))
                .findFirst();
    }
}
