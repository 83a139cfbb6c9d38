package org.scmlink.link.internal.path;

import org.scmlink.Kernel;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.detector.Detection;
import org.scmlink.receiver.internal.detector.RunDetector;
import org.scmlink.receiver.internal.detector.StackedDetector;
import org.scmlink.receiver.internal.estimator.CsiMode;
import org.scmlink.receiver.internal.estimator.Estimator;

/** Assembles the receiver's parts from a scenario. */
public final class Receivers {
    private Receivers() {}

    public static Estimator estimator(Settings settings, Kernel kernel) {
        return Estimator.of(settings.receiver().csi(), settings.layout(), new KnownChannel(settings.channel()), kernel);
    }

    /** For a caller that hands over the estimate, however it was made. */
    public static Estimator givenEstimate(Settings settings) {
        return Estimator.of(CsiMode.GIVEN, settings.layout(), new KnownChannel(settings.channel()), Kernel.SCALAR);
    }

    /** {@code estimateError} acts as more noise in the soft output. */
    public static RunDetector detector(Settings settings, Alphabet alphabet, Kernel kernel, double estimateError) {
        double gain = settings.channel().gains().meanPower();
        Detection.Link link = new Detection.Link(
                alphabet,
                settings.rxAntennas(),
                settings.channel().noiseVariance(),
                estimateError,
                settings.receivedSnrDb(),
                StrictMath.pow(10, -settings.channel().lossDb() / 10) * (gain > 0 ? gain : 1),
                Kernels.useVector(kernel));
        return settings.hasExternalDetector()
                ? new ExternalDetector(link, settings.layout().code().hasWords())
                : settings.receiver().isPlugin()
                        ? new PluginDetector(settings)
                        : StackedDetector.open(settings.receiver().detection(), link);
    }
}
