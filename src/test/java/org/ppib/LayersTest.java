package org.ppib;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysFalse;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ppib.model.Figures;
import org.ppib.model.Information;
import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;
import org.ppib.solve.AdmmInfo;
import org.ppib.solve.AdmmSettings;
import org.ppib.solve.Progress;
import org.ppib.solve.Settings;
import org.ppib.solve.Solution;
import org.ppib.solve.Status;

class LayersTest {
    static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(Figures.class.getProtectionDomain().getCodeSource().getLocation());

    /** A subpackage that comes before its parent is an engine, which the parent fronts. */
    private static final List<String> LAYERS = List.of(
            "kernel.core",
            "kernel.newton",
            "numeric",
            "model",
            "kernel",
            "audit",
            "audit.diagnose",
            "certificate",
            "solve.search",
            "solve.projection",
            "solve.lp",
            "solve.pricing",
            "solve.exact",
            "solve.admm",
            "solve.curve",
            "solve",
            "learn",
            "io.text",
            "io.table",
            "io.count",
            "io.matrix",
            "io",
            "conform.design",
            "conform",
            "data",
            "prove",
            "report",
            "report.html",
            "cli");

    /** The engines take the public values as they are. */
    private static final DescribedPredicate<JavaClass> SOLVER_VALUES = belongToAnyOf(
                    Settings.class, AdmmSettings.class, Progress.class, Status.class, AdmmInfo.class, Solution.class)
            .onResultOf(JavaClass::getBaseComponentType);

    private static final int MOST_FILES = 40;
    private static final int MOST_FILES_IN_A_SOLVER = 25;

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "org.ppib." + layer).toArray(String[]::new);
    }

    private static Stream<JavaClass> topLevel() {
        return SOURCE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"));
    }

    @Test
    void noPackageIsCrowded() {
        assertThat(topLevel().collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((name, files) -> assertThat(files)
                        .as(name)
                        .isLessThanOrEqualTo(name.startsWith("org.ppib.solve") ? MOST_FILES_IN_A_SOLVER : MOST_FILES));
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(topLevel().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
    }

    @Test
    void aPackageUsesOnlyThoseAboveIt() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(SOURCE);
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage("org.ppib." + LAYERS.get(i))
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
                            .and(not(LAYERS.get(i).startsWith("solve.") ? SOLVER_VALUES : alwaysFalse())))
                    .check(SOURCE);
        }
    }

    @Test
    void theCheckersShareNoArithmeticWithWhatTheyCheck() {
        noClasses()
                .that()
                .resideInAnyPackage("org.ppib.audit..", "org.ppib.certificate..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.ppib.kernel..", "org.ppib.numeric..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Information.class)
                .orShould()
                .callMethod(Figures.class, "of", JointDistribution.class, Mechanism.class)
                .check(SOURCE);
    }

    @Test
    void theAdmmDoesNotUseTheExactSolver() {
        noClasses()
                .that()
                .resideInAPackage("org.ppib.solve.admm")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(List.of("solve.lp", "solve.pricing", "solve.exact")))
                .check(SOURCE);
    }

    @Test
    void theKernelUsesOnlyJavaLang() {
        classes()
                .that()
                .resideInAnyPackage("org.ppib.kernel.core", "org.ppib.kernel.newton")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.ppib.kernel..", "java.lang", "org.jspecify.annotations")
                .check(SOURCE);
    }

    @Test
    void theLibraryNeedsNoOptionalDependency() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.ppib.cli", "org.ppib.report..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..")
                .check(SOURCE);
    }
}
