package org.pentaflow.verification;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.INTERFACES;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.heat.HeatBoundary;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.pentaflow");
    private static final String EQUATIONS =
            "core.gas core.boundary core.heat core.liquid core.transport core.turbulence";

    private static String[] packages(String names) {
        return Stream.of(names.split(" "))
                .map(name -> "org.pentaflow." + name + "..")
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "core, parallel io solver cluster jobs verification",
        "parallel, io solver cluster jobs verification core.supg core.dg " + EQUATIONS,
        "io, solver cluster jobs verification parallel.petsc core.supg " + EQUATIONS,
        "solver, cluster jobs verification parallel.petsc " + EQUATIONS,
        "solver.time solver.observe solver.newton, core.supg core.dg solver.supg",
        "cluster, core parallel io solver jobs verification",
        "jobs, verification parallel.petsc core.gas.kernel core.gas.assembly",
        "core.supg core.dg core.equation core.algebra core.mesh core.carve core.slab,  " + EQUATIONS,
        "core.turbulence, core.gas core.boundary core.heat core.liquid core.transport",
        "core.transport, core.gas core.boundary core.heat core.liquid",
        "core.gas, core.heat core.liquid core.transport",
        "core.heat, core.gas core.boundary core.liquid",
        "core.liquid, core.gas core.heat core.transport",
        "core.boundary, core.gas core.heat core.liquid"
    })
    void modulesFollowTheArrows(String modules, String forbidden) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(modules))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(forbidden))
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "mpi mpjdev, parallel",
        "org.bytedeco, parallel io.hdf5 core.supg core.algebra",
        "java.nio.file, io solver cluster jobs verification translator"
    })
    void librariesStayBehindTheirDoors(String libraries, String users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(users))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        Stream.of(libraries.split(" ")).map(name -> name + "..").toArray(String[]::new))
                .check(CLASSES);
    }

    @Test
    void newtonsMethodStandsOnInterfaces() {
        noClasses()
                .that()
                .haveNameMatching(".*[.](Newton|AndersonMixing)([$].*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages("parallel io"))
                .check(CLASSES);
    }

    /** So nothing can compare the type of a condition. */
    @Test
    void onlyItsReaderKnowsTheClassOfABoundaryCondition() {
        DescribedPredicate<JavaClass> conditions =
                assignableTo(FlowBoundary.class).or(assignableTo(HeatBoundary.class));
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("jobs.casefile verification"))
                .and(not(conditions))
                .should()
                .dependOnClassesThat(conditions.and(not(INTERFACES)))
                .check(CLASSES);
    }
}
