package org.scmlink.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scmlink.link.internal.frame.Frame;

class ArchitectureTest {
    private static final Path ROOT = Path.of(System.getProperty("scmlink.root")).normalize();
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.scmlink");

    @Test
    void stagesNeverImportEachOther() {
        slices().matching("org.scmlink.(*).internal..")
                .that(describe("are stages", slice -> slice.getNamePart(1).matches("transmitter|channel|receiver")))
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
    }

    @Test
    void everyInternalPackageSaysItsJob() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT)) {
            assertThat(files.filter(file -> file.toString().matches(".*/src/main/java/.*/internal/.*\\.java")
                                    && !file.startsWith(ROOT.resolve("benchmarks")))
                            .map(file -> file.resolveSibling("package-info.java"))
                            .distinct())
                    .isNotEmpty()
                    .allMatch(Files::exists);
        }
    }

    /** A renamed class would lose its flags, and only the speed would show it. */
    @Test
    void everyPatternOfTheJvmOptionsMatchesAClass() throws IOException {
        List<String> patterns = Files.readAllLines(ROOT.resolve("bin/jvm.options")).stream()
                .filter(line -> line.matches("-XX:CompileCommand=\\w+,(\\*|org\\.scmlink).*"))
                .map(line -> line.split(",|::", -1)[1])
                .toList();
        assertThat(patterns)
                .isNotEmpty()
                .allMatch(pattern -> CLASSES.stream()
                        .anyMatch(type -> type.getName()
                                .matches(pattern.replace(".", "\\.").replace("*", ".*"))));
    }

    @Test
    void onlyKernelsKnowWhereTilesStart() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT)) {
            for (Path file : files.filter(file -> file.toString().matches(".*/src/main/.*\\.java"))
                    .toList()) {
                if (Files.readString(file).matches("(?s).*\\bORIGIN\\b.*")) {
                    assertThat(file.getFileName().toString()).matches("(Tiles|.*Kernels?)\\.java");
                }
            }
        }
    }

    @Test
    void signalCodeAndAnalysisKnowNothingOfNodesOrSockets() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.scmlink.analysis..",
                        "org.scmlink.internal..",
                        "org.scmlink.transmitter..",
                        "org.scmlink.channel..",
                        "org.scmlink.receiver..",
                        "org.scmlink.link.internal.count",
                        "org.scmlink.link.internal.frame",
                        "org.scmlink.link.internal.path",
                        "org.scmlink.link.internal.scenario")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.scmlink.node..", "io.netty..", "java.net..", "com.lmax..")
                .check(CLASSES);
    }

    @Test
    void theNodeRuntimeKnowsFramesButNoSignalCode() {
        noClasses()
                .that()
                .resideInAnyPackage("..runtime", "..wire", "..payload", "..recording")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..alphabet", "..estimator", "..kernel", "..random")
                .check(CLASSES);
    }

    /** The public package is left out: its few types are both the front of the scenario and what all code throws. */
    @Test
    void packagesFormNoCycle() {
        slices().matching("org.scmlink.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheScorerAndThePicturesReadTheReference() {
        classes()
                .that()
                .areAssignableTo(Frame.Reference.class)
                .should()
                .onlyHaveDependentClassesThat()
                .haveNameMatching(".*\\.(Frame|FrameCodec|FrameTransmitter|FrameChannel|Scorer|FrameSample|UseArrays)")
                .check(CLASSES);
        noClasses()
                .that()
                .haveNameMatching(
                        ".*(FrameReceiver|Baseband|Demodulator|Detector|Projector|Estimator|Decoder|Kernels?)")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Frame.class)
                .check(CLASSES);
    }

    /** By these names bin/jvm.options has them compiled at once. */
    @Test
    void vectorCodeIsNamedAsAKernel() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(Vector\\w+Kernels?|Kernels|Species)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(CLASSES);
    }

    /** A JVM that meets two shapes of vector boxes them, which only a machine with wider vectors would show. */
    @Test
    void kernelsUseOneShapeOfVector() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Species")
                .should()
                .accessFieldWhere(target(nameStartingWith("SPECIES_")))
                .check(CLASSES);
    }

    /** Whatever is added here must keep working in every later release. */
    @Test
    void littleIsPublic() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                                && !type.getPackageName().contains("internal"))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "Scenario",
                        "SampleBlock",
                        "Kernel",
                        "InputException",
                        "Mapper",
                        "FadingChannel",
                        "Detector",
                        "Simulation",
                        "Analysis",
                        "ErrorRatio",
                        "DetectorPlugin",
                        "Decider",
                        "SoftDecider",
                        "Main");
    }
}
