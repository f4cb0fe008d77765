package org.pentaflow.verification.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pentaflow.core.InputException;
import org.pentaflow.core.carve.TriangleSolid;
import org.pentaflow.core.formula.Definitions;
import org.pentaflow.core.formula.FormulaException;
import org.pentaflow.core.mesh.BuiltInMeshes;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.io.gmsh.GmshReader;
import org.pentaflow.io.mesh.MeshSource;
import org.pentaflow.io.mfem.MfemReader;
import org.pentaflow.io.stl.StlReader;
import org.pentaflow.jobs.casefile.CaseFile;
import org.pentaflow.jobs.launch.SiteFile;
import org.pentaflow.jobs.study.StudyFile;

/** Jazzer's target: any bytes must give a result, or a message for the user. */
public final class Parsers {
    private static final Groups SQUARE = BuiltInMeshes.create("kuhn2").groups();
    private static final Path FILE = Path.of("input");

    private Parsers() {}

    public static void fuzzerTestOneInput(byte[] data) throws IOException, FormulaException {
        Files.write(FILE, data);
        try {
            switch (System.getProperty("parser")) {
                case "gmsh" -> GmshReader.read(FILE, warning -> {});
                case "foreign" -> MeshSource.load(FILE.toString(), Path.of(""), Map.of(), warning -> {});
                case "mfem" -> MfemReader.read(FILE, warning -> {});
                case "stl" -> new TriangleSolid(StlReader.read(FILE)).holds(new double[] {0.1, 0.2, 0.3});
                case "formula" ->
                    Definitions.none()
                            .parse(new String(data, StandardCharsets.UTF_8))
                            .at(1, 2, 3, 4);
                case "case" -> CaseFile.read(FILE, List.of()).bind(2, SQUARE);
                case "site" -> SiteFile.read(FILE);
                default -> StudyFile.read(FILE);
            }
        } catch (InputException | FormulaException e) {
            if (e.getMessage().isBlank()) {
                throw e;
            }
        }
    }
}
