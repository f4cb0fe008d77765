package org.pentaflow.verification.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import org.pentaflow.core.InputException;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;

/** A case for OpenFOAM's rhoCentralFoam: laminar air on a block mesh, with Kurganov's flux. */
final class FoamCase {
    private final Path folder;

    /**
     * @param mesh the body of blockMeshDict
     * @param sutherland As and Ts of the viscosity law
     */
    FoamCase(Path folder, String mesh, double... sutherland) {
        this.folder = folder;
        write("system/blockMeshDict", "dictionary", mesh);
        write("constant/turbulenceProperties", "dictionary", "simulationType laminar;");
        write("constant/thermophysicalProperties", "dictionary", """
            thermoType { type hePsiThermo; mixture pureMixture; specie specie; equationOfState perfectGas;
              thermo hConst; transport sutherland; energy sensibleInternalEnergy; }
            mixture { specie { molWeight 28.97028; } thermodynamics { Cp 1004.5; Hf 0; } transport { As %s; Ts %s; } }
            """.formatted(sutherland[0], sutherland[1]));
        write("system/fvSchemes", "dictionary", """
            fluxScheme Kurganov;
            ddtSchemes { default Euler; }
            gradSchemes { default Gauss linear; }
            divSchemes { default Gauss linear; }
            laplacianSchemes { default Gauss linear orthogonal; }
            snGradSchemes { default orthogonal; }
            interpolationSchemes { default linear; reconstruct(rho) vanLeer; reconstruct(T) vanLeer; reconstruct(U) vanLeerV; }
            """);
        write("system/fvSolution", "dictionary", """
            solvers { "rho.*" { solver diagonal; } "(U|e)" { solver smoothSolver; smoother GaussSeidel; tolerance 1e-9; relTol 0.01; } }
            """);
        run("blockMesh", 1, 1);
    }

    /** @param name p, U or T */
    void field(String name, String inside, String patches) {
        String units = name.equals("p") ? "1 -1 -2 0" : name.equals("U") ? "0 1 -1 0" : "0 0 0 1";
        write(
                "0/" + name,
                name.equals("U") ? "volVectorField" : "volScalarField",
                "dimensions [" + units + " 0 0 0];\ninternalField " + inside + ";\nboundaryField { " + patches
                        + " defaultFaces { type empty; } }");
    }

    /** The pressure in each cell after equal steps to the end time. */
    double[] solve(double end, int steps) {
        run("rhoCentralFoam", end, steps);
        Path last = Folders.list(folder, "\\d.+").stream()
                .filter(time -> Math.abs(Double.parseDouble(String.valueOf(time.getFileName())) / end - 1) < 1e-6)
                .findFirst()
                .orElseThrow();
        String text = Folders.readText(last.resolve("p"));
        return text.substring(text.indexOf('(') + 1, text.indexOf(')'))
                .strip()
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private void run(String program, double end, int steps) {
        write(
                "system/controlDict",
                "dictionary",
                "startFrom startTime; startTime 0; stopAt endTime; endTime " + end + "; deltaT " + end / steps
                        + "; writeControl timeStep; writeInterval " + steps
                        + "; writePrecision 12; timePrecision 10; runTimeModifiable no;");
        Path log = folder.resolve(program + ".log");
        ProcessBuilder builder = new ProcessBuilder(program, "-case", folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putIfAbsent("WM_PROJECT_DIR", "/usr/share/openfoam");
        try {
            if (builder.start().onExit().join().exitValue() != 0) {
                throw new InputException(program + " failed; see " + log);
            }
        } catch (IOException e) {
            throw new InputException(
                    "cannot start " + program + ", which this comparison needs; on Debian, install openfoam", e);
        }
    }

    private void write(String name, String type, String body) {
        Path file = folder.resolve(name);
        Folders.create(file.resolveSibling(""));
        AtomicFile.writeText(
                file,
                "FoamFile { version 2.0; format ascii; class " + type + "; object " + file.getFileName() + "; }\n"
                        + body + "\n");
    }
}
