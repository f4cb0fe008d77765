package org.pentaflow.verification;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.pentaflow");

    @ParameterizedTest
    @CsvSource({
        "core, parallel io cluster jobs",
        "parallel, io cluster jobs core.flow",
        "io, cluster jobs core.flow parallel.newton parallel.petsc",
        "cluster, core parallel io jobs",
        "jobs, parallel.petsc"
    })
    void modulesFollowTheArrows(String module, String forbidden) {
        String[] packages = Stream.of(forbidden.split(" "))
                .map(name -> "org.pentaflow." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("org.pentaflow." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "mpi mpjdev, parallel",
        "org.bytedeco, parallel io.hdf5 core.supg core.algebra",
        "java.nio.file, io cluster jobs translator"
    })
    void librariesStayBehindTheirDoors(String libraries, String users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(Stream.of(users.split(" "))
                        .map(name -> "org.pentaflow." + name + "..")
                        .toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        Stream.of(libraries.split(" ")).map(name -> name + "..").toArray(String[]::new))
                .check(CLASSES);
    }
}
