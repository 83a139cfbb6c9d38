package org.scmlink.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.scmlink.internal.frame.Frame;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.scmlink");

    @Test
    void stagesNeverImportEachOther() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("common")
                .definedBy("org.scmlink", "org.scmlink.internal..")
                .layer("transmitter")
                .definedBy("org.scmlink.transmitter..")
                .layer("channel")
                .definedBy("org.scmlink.channel..")
                .layer("receiver")
                .definedBy("org.scmlink.receiver..")
                .layer("node")
                .definedBy("org.scmlink.node..")
                .layer("analysis")
                .definedBy("org.scmlink.analysis..")
                .layer("cli")
                .definedBy("org.scmlink.cli..")
                .whereLayer("transmitter")
                .mayOnlyBeAccessedByLayers("node", "analysis", "cli")
                .whereLayer("channel")
                .mayOnlyBeAccessedByLayers("node", "analysis", "cli")
                .whereLayer("receiver")
                .mayOnlyBeAccessedByLayers("node", "analysis", "cli")
                .whereLayer("analysis")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @Test
    void signalCodeAndAnalysisKnowNothingOfNodesOrSockets() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.scmlink.analysis..",
                        "..alphabet",
                        "..code",
                        "..count",
                        "..estimator",
                        "..fading",
                        "..frame",
                        "..random",
                        "..scenario",
                        "..tile",
                        "org.scmlink.transmitter.internal",
                        "org.scmlink.channel.internal",
                        "org.scmlink.receiver.internal",
                        "..encoder",
                        "..mapper",
                        "..model",
                        "..detector",
                        "..decoder")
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
    void onlyTheErrorCountersReachTheReferenceBits() {
        classes()
                .that()
                .areAssignableTo(Frame.Reference.class)
                .should()
                .onlyHaveDependentClassesThat()
                .haveNameMatching(".*\\.(Frame|FrameCodec|TransmitStage|ChannelStage|ReceiveStage|FrameSample)")
                .check(CLASSES);
        noClasses()
                .that()
                .haveNameMatching(".*(Demodulator|Detector|Projector|Estimator|Decoder|Kernels?)")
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
