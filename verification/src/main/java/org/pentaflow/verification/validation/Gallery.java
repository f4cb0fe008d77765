package org.pentaflow.verification.validation;

import java.util.List;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;
import org.pentaflow.solver.run.RunLog;

/** Every shipped case, with its picture, its run time and its reference. */
final class Gallery {
    /**
     * @param moment where the picture's frame stands among the results, from 0 to 1
     * @param window x and y of its lower and its upper corner; none for the whole domain
     */
    private record Entry(
            String example, String field, double moment, String about, String reference, double... window) {}

    private static final String CARRIED = "[Exact or published](validation.md#heat-scalars-and-formulas)";
    private static final String TURBULENT = "[NASA, or Prandtl's law](validation.md#turbulence)";
    private static final String RAMP = "blow-by-ramp";

    private static final List<Entry> ENTRIES = List.of(
            new Entry(
                    "poppet",
                    "u",
                    0.15,
                    "A 3D valve shuts and lifts",
                    "[No flow while shut](validation.md#poppet-valve)"),
            new Entry("vortex-ring", "T", 1, "A puff of hot air rolls up", "None"),
            new Entry("sod", "density", 1, "A shock tube", "[Exact](validation.md#shocks)"),
            new Entry("blast", "density", 1, "Two blast waves meet", "[Conservation](validation.md#strong-shocks)"),
            new Entry("wedge", "Mach", 1, "An oblique shock", "[Exact](validation.md#shocks)"),
            new Entry("step", "density", 1, "Mach 3 over a step", "[Emery's tunnel](validation.md#step)"),
            new Entry("nozzle", "Mach", 1, "A choked Laval nozzle", "[Theory in 1D](validation.md#open-boundaries)"),
            new Entry(
                    "naca-m05",
                    "Mach",
                    1,
                    "An aerofoil at Mach 0.5",
                    "[Potential flow](validation.md#aerofoils)",
                    -0.5,
                    -0.5,
                    1.5,
                    0.5),
            new Entry(
                    "naca-m08",
                    "Mach",
                    1,
                    "An aerofoil with shocks",
                    "[Vassberg and Jameson](validation.md#aerofoils)",
                    -0.5,
                    -0.5,
                    1.5,
                    0.8),
            new Entry("flat-plate", "Mach", 1, "A viscous plate at Mach 3", "[Finer meshes](validation.md#plate)"),
            new Entry(
                    "cylinder-re40",
                    "Mach",
                    1,
                    "A cylinder at a low Mach number",
                    "[Dennis and Chang](validation.md#cylinder)",
                    -3,
                    -3,
                    9,
                    3),
            new Entry("turbulent-plate", "eddy_viscosity", 1, "A turbulent plate", TURBULENT, 0, 0, 2, 0.06),
            new Entry(
                    "turbulent-aerofoil",
                    "eddy_viscosity",
                    1,
                    "A turbulent aerofoil",
                    TURBULENT,
                    -0.2,
                    -0.25,
                    1.8,
                    0.35),
            new Entry("turbulent-step", "eddy_viscosity", 1, "A backward step", TURBULENT, -3, 0, 17, 4),
            new Entry("turbulent-pipe", "u", 1, "Turbulent water in a pipe", TURBULENT),
            new Entry("heated-cavity", "T", 1, "Natural convection", "[De Vahl Davis](validation.md#convection)"),
            new Entry("liquid-cavity", "T", 1, "Natural convection in a liquid", CARRIED),
            new Entry("hot-pipe", "T", 1, "A pipe with a hot wall", CARRIED),
            new Entry("power-law", "u", 1, "A liquid that thins with shear", CARRIED),
            new Entry("porous-plug", "p", 1, "A porous plug", CARRIED),
            new Entry("dye", "dye", 1, "A patch of dye", CARRIED),
            new Entry("radiating-wall", "u", 1, "A wall that radiates", CARRIED),
            new Entry("pulse", "p", 1, "A steepening wave", "[Exact](validation.md#pulse)"),
            new Entry("pulse-ust", "p", 1, "That wave on one space-time mesh", "[Exact](validation.md#pulse)"),
            new Entry(
                    "round-pulse",
                    "p",
                    0.4,
                    "Sound leaves through a far field",
                    "[A larger box](validation.md#open-boundaries)"),
            new Entry(
                    "duct-wave",
                    "p",
                    1,
                    "Local time steps in a 3D duct",
                    "[Exact](performance.md#when-local-steps-pay)"),
            new Entry(
                    "vortex",
                    "p",
                    1,
                    "Local time steps follow a vortex",
                    "[Exact](validation.md#simplices-against-prisms)"),
            new Entry("jet", "Mach", 1, "A jet leaves a slot", "[Shorter steps](validation.md#shorter-steps)"),
            new Entry(
                    "periodic-vortex",
                    "p",
                    1,
                    "A vortex crosses a periodic box",
                    "[Exact](validation.md#periodic-boxes)"),
            new Entry(
                    "taylor-green-gas",
                    "u",
                    1,
                    "A 3D vortex decays at Mach 0.1",
                    "[The incompressible flow](validation.md#periodic-boxes)"),
            new Entry("valve", "u", 0.75, "A domain splits and joins", "[Von Danwitz et al.](validation.md#valve)"),
            new Entry(
                    "swelling-ball",
                    "u",
                    0.5,
                    "A body swells in a closed box",
                    "[The adiabatic law](validation.md#swelling-ball)"),
            new Entry(RAMP, "p", 1, "The start of the blow-by", "None"),
            new Entry("blow-by", "p", 1, "Gas passes piston rings", "[Von Danwitz et al.](validation.md#blow-by)"),
            new Entry(
                    "cavity",
                    "u",
                    1,
                    "A lid drives a liquid",
                    "[Ghia, Ghia and Shin](validation.md#cylinder-cavity-and-marching)"),
            new Entry(
                    "closed-box",
                    "u",
                    1,
                    "Water swirls in a box",
                    "[Its energy falls](validation.md#simplices-against-prisms)"),
            new Entry(
                    "oil-pipe", "p", 1, "Oil flows through a pipe", "[Exact](validation.md#simplices-against-prisms)"),
            new Entry("slug", "p", 0.6, "A slug of water swings", "[Exact](validation.md#simplices-against-prisms)"),
            new Entry(
                    "cylinder-steady",
                    "u",
                    1,
                    "A cylinder in a channel",
                    "[Schäfer and Turek](validation.md#cylinder-cavity-and-marching)"),
            new Entry(
                    "cylinder-carved",
                    "u",
                    1,
                    "That cylinder, cut out of the mesh",
                    "[Schäfer and Turek](validation.md#carved-cylinder)"),
            new Entry("cylinder-shedding", "u", 0.75, "It sheds vortices", "[John](performance.md#against-freefem)"),
            new Entry(
                    "cylinder-oscillating",
                    "u",
                    1,
                    "A cylinder swings in still water",
                    "[Dütsch et al.](validation.md#oscillating-cylinder)",
                    -4,
                    -2.5,
                    4,
                    2.5),
            new Entry(
                    "taylor-green", "u", 1, "A 2D vortex decays, by DG", "[Exact](validation.md#incompressible-flow)"),
            new Entry("taylor-green-3d", "u", 1, "A 3D vortex decays", "[Finer meshes](validation.md#periodic-boxes)"),
            new Entry(
                    "ethier-steinman", "u", 1, "A 3D flow on pentatopes", "[Exact](validation.md#incompressible-flow)"),
            new Entry(
                    "couette", "u", 1, "A cylinder turns within another", "[Exact](validation.md#incompressible-flow)"),
            new Entry("pump", "u", 1, "A rotor twists its mesh", "[Inflow equals outflow](validation.md#pump)"),
            new Entry(
                    "pump-pitch",
                    "u",
                    1,
                    "That rotor through one pitch",
                    "[Inflow equals outflow](validation.md#pump)"),
            new Entry(
                    "pump-rotor",
                    "u",
                    1,
                    "That rotor, cut out, for two turns",
                    "[The fitted mesh](validation.md#rotor)"),
            new Entry("quench", "u", 1, "A steel plate cools", "Exact, in the case file"),
            new Entry("heat-cube", "u", 0.5, "Heat on pentatopes", "[Exact](validation.md#heat)"),
            new Entry("heat-front", "u", 0.5, "The mesh follows a ridge", "[Exact](validation.md#adaptivity)"),
            new Entry("heat-spot", "u", 0.5, "It follows a hot spot in 4D", "[Exact](validation.md#adaptivity)"));

    private static final String EVEN = "[The even mesh](performance.md#meshes-that-adapt)";

    /** Those that are round, whose mesh adapts, or whose body the flow moves. */
    private static final List<Entry> RESPONSIVE = List.of(
            new Entry(
                    "poppet-open",
                    "u",
                    1,
                    "An open valve, round an axis",
                    "[Finer meshes, and SU2](validation.md#the-open-valve)",
                    -0.005,
                    0,
                    0.025,
                    0.012),
            new Entry(
                    "cone",
                    "Mach",
                    1,
                    "A cone at Mach 2, round an axis",
                    "[Taylor and Maccoll](validation.md#round-an-axis)"),
            new Entry(
                    "sphere",
                    "u",
                    1,
                    "A sphere, round an axis",
                    "[A run in 3D](validation.md#round-an-axis)",
                    -1.5,
                    0,
                    3.5,
                    1.5),
            new Entry("adaptive-vortex", "level", 0.5, "The mesh follows a vortex", EVEN),
            new Entry("adaptive-blast", "density", 1, "It follows a blast in 3D", EVEN),
            new Entry(
                    "diamond-foil",
                    "Mach",
                    1,
                    "It sharpens a thin foil",
                    "[Shock-expansion theory](validation.md#flows-on-adapted-meshes)"),
            new Entry(
                    "check-valve",
                    "u",
                    0.4,
                    "Water opens a valve, and shuts it",
                    "[The spring's preload](validation.md#check-valve)"),
            new Entry(
                    "settling-ball",
                    "u",
                    0.7,
                    "A ball settles in oil",
                    "[Ten Cate et al.](validation.md#settling-ball)"));

    private Gallery() {}

    static void run(Sheet sheet) {
        tabulate(sheet, ENTRIES, 1);
    }

    static void runResponsive(Sheet sheet) {
        tabulate(sheet, RESPONSIVE, 2);
    }

    private static void tabulate(Sheet sheet, List<Entry> entries, int ranks) {
        sheet.table("Case", "Picture", "Run time", "Reference");
        for (Entry entry : entries) {
            Result run = entry.example.equals("blow-by")
                    ? sheet.job(entry.example, entry.example)
                            .set("initial.from", sheet.example(RAMP).folder())
                            .run()
                    : sheet.example(entry.example, ranks);
            List<Frame> frames = run.frames();
            FieldPicture picture =
                    FieldPicture.of(frames.get((int) Math.round(entry.moment * (frames.size() - 1))), entry.field);
            sheet.row(
                    "[`" + entry.example + "`](../jobs/cases/" + entry.example + ".toml): " + entry.about,
                    sheet.picture(
                            "gallery-" + entry.example,
                            entry.about,
                            (entry.window.length == 0 ? picture : picture.within(Bounds.of(entry.window, 2))).svg()),
                    RunLog.duration(Math.max(1, run.number("seconds.total"))),
                    entry.reference);
        }
    }
}
