package org.scmlink.receiver.internal.detector;

import java.util.List;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;

/** Every detector is registered here. */
public final class Detectors {
    public static final List<DetectorKind> ALL = List.of(
            MaximumLikelihood.KIND,
            Suboptimal.KIND,
            LinearDetector.ZF,
            LinearDetector.MMSE,
            CancellingDetector.KIND,
            SphereDetector.KIND,
            KBestDetector.KIND);

    public static final ChoiceKey<DetectorKind> DETECTOR = Key.at(
                    "receiver.detector",
                    "How the receiver decides each label; also external, or the name of a plug-in.")
            .live()
            .choice("ml", ALL);

    private Detectors() {}
}
