package org.scmlink.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scmlink.InputException;
import org.scmlink.internal.signal.Codebook;
import org.scmlink.internal.signal.Fading;
import org.scmlink.internal.signal.FrameLayout;
import org.scmlink.internal.signal.Modulation;

/** Checks a scenario as a whole and fills in the defaults. */
final class Resolver {
    private static final int FORMAT_VERSION = 1;
    private static final int MAX_RX_ANTENNAS = 64;
    private static final int MAX_STEPS = 1000;

    private Resolver() {}

    static Settings resolve(Values values) {
        long version = values.count(Key.FORMAT_VERSION, FORMAT_VERSION, 1, Integer.MAX_VALUE);
        if (version > FORMAT_VERSION) {
            throw values.error(Key.FORMAT_VERSION, "is " + version + ", which needs a newer scmlink");
        }
        long seed = values.count(Key.SEED, 1, Long.MIN_VALUE, Long.MAX_VALUE);
        Codebook codebook = SchemeResolver.codebook(values);
        Modulation modulation = values.choice(Key.MODULATION, Modulation.QAM16);
        int bitsPerUse = codebook.spatialBits() + modulation.bits();
        if (bitsPerUse == 0) {
            throw values.error(Key.MODULATION, "is none and there is one codeword, so a use carries no bits");
        }
        ReceiverSettings receiver = receiver(values, codebook);
        int rxAntennas = values.smallCount(Key.RX_ANTENNAS, 4, 1, MAX_RX_ANTENNAS);
        long coherence = values.count(Key.COHERENCE_USES, 1, 1, 1_000_000_000_000L);
        LayoutResolver layouts = new LayoutResolver(values, codebook.antennas(), rxAntennas, coherence, receiver.csi());
        FrameLayout layout = layouts.layout(bitsPerUse);
        ChannelSettings channel = channel(values, rxAntennas, coherence, receiver.csi(), layout);
        layouts.checkPilots(layout, channel);
        Settings settings =
                new Settings(seed, codebook, modulation, channel, receiver, layout, values.finish(), List.of());
        return settings.withSchedule(schedule(values, settings));
    }

    private static ReceiverSettings receiver(Values values, Codebook codebook) {
        boolean suboptimal = values.choice(Key.DETECTOR, DetectorType.ML) == DetectorType.SUBOPTIMAL;
        int candidates =
                suboptimal ? values.smallCount(Key.CANDIDATES, Math.min(3, codebook.size()), 1, codebook.size()) : 0;
        return new ReceiverSettings(candidates, values.choice(Key.CSI, CsiMode.GIVEN));
    }

    private static ChannelSettings channel(
            Values values, int rxAntennas, long coherence, CsiMode csi, FrameLayout layout) {
        Fading fading = values.choice(Key.FADING, Fading.RAYLEIGH);
        double kFactor = 0;
        if (fading == Fading.RICIAN) {
            kFactor = values.hasInstead(Key.K_FACTOR_DB)
                    ? StrictMath.pow(10, values.number(Key.K_FACTOR_DB, 0, -60, 60) / 10)
                    : values.number(Key.K_FACTOR, 5, 0, 1e6);
        }
        double m = 0;
        if (fading == Fading.NAKAGAMI || fading == Fading.NAKAGAMI_UNIFORM) {
            values.require(Key.M, Key.FADING);
            m = values.number(Key.M, 0, 0.5, 1000);
        }
        double snrDb = values.hasInstead(Key.EBN0_DB)
                ? values.numberOrInfinity(Key.EBN0_DB, 0, -100, 400)
                        + 10 * StrictMath.log10(layout.informationBitsPerUse())
                : values.numberOrInfinity(Key.SNR_DB, 20, -100, 400);
        // A zero means no error, so it may stay when the receiver estimates the channel itself.
        boolean hasCsiError = csi == CsiMode.GIVEN
                || Numbers.count(values.text(Key.CSI_ERROR_VARIANCE, 0)).equals(Optional.of(0L));
        return new ChannelSettings(
                rxAntennas,
                fading,
                kFactor,
                m,
                values.number(Key.RX_CORRELATION, 0, 0, 1),
                values.number(Key.TX_CORRELATION, 0, 0, 1),
                values.flag(Key.CORRELATE_MEAN, true),
                snrDb,
                coherence,
                hasCsiError ? values.number(Key.CSI_ERROR_VARIANCE, 0, 0, 1000) : 0,
                doppler(values, fading, coherence));
    }

    private static double doppler(Values values, Fading fading, long coherence) {
        double doppler = values.has(Key.DOPPLER) ? values.number(Key.DOPPLER, 0, 0, 0.1) : 0;
        if (values.has(Key.DOPPLER) && doppler < 1e-9) {
            throw values.error(
                    Key.DOPPLER, "must be at least 1e-9; for a still channel use " + Key.COHERENCE_USES + " instead");
        }
        if (doppler > 0 && fading != Fading.RAYLEIGH && fading != Fading.RICIAN) {
            throw values.error(Key.DOPPLER, "needs rayleigh or rician fading, not " + fading);
        }
        if (doppler > 0 && coherence != 1) {
            throw values.error(Key.DOPPLER, "moves the channel at every use, so " + Key.COHERENCE_USES + " must be 1");
        }
        return doppler;
    }

    private static boolean isIdle(Key key, Entry.Step step, Settings before) {
        return key.isLive()
                && !step.changes().containsKey(key.controller())
                && !before.values().containsKey(key)
                && key.alternative().filter(before.values()::containsKey).isEmpty();
    }

    private static List<Change> schedule(Values values, Settings start) {
        List<Entry.Step> steps = values.list(Key.SCHEDULE, Entry.Step.class);
        if (steps.size() > MAX_STEPS) {
            throw values.error(Key.SCHEDULE, "may have at most " + MAX_STEPS + " steps");
        }
        List<Change> changes = new ArrayList<>();
        Change last = new Change(-1, Map.of(), start);
        for (Entry.Step step : steps) {
            long earliest = last.atUse() + 1;
            long atUse = Numbers.count(step.atUse())
                    .filter(use -> use >= earliest)
                    .orElseThrow(() -> new InputException(step.where() + ": at_use must be a whole number, at least "
                            + earliest + " as steps go in rising order, not " + step.atUse()));
            Settings before = last.settings();
            Map<Key, Entry> set = new LinkedHashMap<>(step.changes());
            boolean dropped = set.keySet()
                    .removeIf(key -> values.overrides(key.controller(), Key.SCHEDULE) && isIdle(key, step, before));
            if (!dropped || !set.isEmpty()) {
                last = before.change(atUse, set, step.where());
                changes.add(last);
            }
        }
        return List.copyOf(changes);
    }
}
