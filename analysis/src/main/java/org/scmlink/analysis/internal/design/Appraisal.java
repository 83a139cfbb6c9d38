package org.scmlink.analysis.internal.design;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scmlink.analysis.internal.sweep.ChunkRunner;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Sweep;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.Json;
import org.scmlink.internal.Version;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.scenario.Key;
import org.scmlink.internal.scenario.Numbers;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Codebook;
import org.scmlink.internal.signal.Modulation;

/** Sets a designed codebook against the default coset and GSM, by the union bound and by simulation. */
public final class Appraisal {
    private static final long CONFIRMING_ERRORS = 400;
    private static final long MOST_USES = 100_000_000;

    private Appraisal() {}

    /** A scenario with another codebook: as an offset if it is a coset of the SCM code, else word by word. */
    public static Settings withCodebook(Settings settings, Codebook codebook) {
        boolean isCoset = Arrays.equals(
                codebook.words(),
                Codebook.scm(codebook.antennas(), codebook.spatialBits(), codebook.word(0))
                        .words());
        return isCoset
                ? settings.with(
                        Key.TYPE + "=scm",
                        Key.SPATIAL_BITS + "=" + codebook.spatialBits(),
                        Key.OFFSET + "=" + codebook.texts().get(0))
                : settings.with(Key.TYPE + "=custom", Key.CODEWORDS + "=" + String.join(",", codebook.texts()));
    }

    public static Settings withDefaultCoset(Settings settings) {
        return withCodebook(settings, Designer.defaultCoset(settings.codebook()));
    }

    public static Settings inRayleigh(Settings settings) {
        return settings.with(Key.FADING + "=rayleigh", Key.RX_CORRELATION + "=0", Key.TX_CORRELATION + "=0");
    }

    /** The result fields of {@code codebook design} for one scenario that already has the designed codebook. */
    public static Map<String, Object> of(Settings designed, double targetBer, ChunkRunner runner)
            throws IOException, InterruptedException {
        Settings coset = withDefaultCoset(designed);
        double snrDb = SnrNeed.of(designed, targetBer);
        double cosetSnrDb = SnrNeed.of(coset, targetBer);
        Optional<Map.Entry<String, Double>> gsm = rivals(designed)
                .parallel()
                .map(rival -> Map.entry(rival.schemeName(), SnrNeed.of(rival, targetBer)))
                .min(Map.Entry.comparingByValue());
        double gsmSnrDb = gsm.map(Map.Entry::getValue).orElse(Double.NaN);
        double rayleighSnrDb = SnrNeed.of(inRayleigh(designed), targetBer);
        double rayleighCosetSnrDb = SnrNeed.of(inRayleigh(coset), targetBer);
        Counts simulated = simulate(designed, snrDb, runner);
        Counts simulatedCoset = simulate(coset, snrDb, runner);
        return Json.object(
                "target_ber",
                targetBer,
                "snr_db",
                snrDb,
                "ber_union_kind",
                Theory.unionKind(designed),
                "default_coset_snr_db",
                cosetSnrDb,
                "gain_over_default_coset_db",
                cosetSnrDb - snrDb,
                "gsm",
                gsm.<Object>map(Map.Entry::getKey).orElse(Double.NaN),
                "gsm_snr_db",
                gsmSnrDb,
                "gain_over_gsm_db",
                gsmSnrDb - snrDb,
                "rayleigh_snr_db",
                rayleighSnrDb,
                "rayleigh_default_coset_snr_db",
                rayleighCosetSnrDb,
                "ber",
                simulated.ber(),
                "ber_low",
                simulated.interval().low(),
                "ber_high",
                simulated.interval().high(),
                "default_coset_ber",
                simulatedCoset.ber(),
                "scenario",
                designed.toMap(),
                "version",
                Version.NUMBER);
    }

    /** GSM on the same antennas at the same rate, for each number of active ones that allows it. */
    private static Stream<Settings> rivals(Settings settings) {
        int antennas = settings.txAntennas();
        return IntStream.rangeClosed(1, Math.max(1, antennas / 2))
                .boxed()
                .flatMap(active -> Arrays.stream(Modulation.values())
                        .filter(modulation -> !modulation.isCircular()
                                && modulation.bits() + Codebook.gsmBits(antennas, active) == settings.bitsPerUse())
                        .filter(modulation -> Codebook.gsmBits(antennas, active) <= Designer.MAX_SPATIAL_BITS)
                        .map(modulation -> settings.with(
                                Key.TYPE + "=gsm",
                                Key.ACTIVE_ANTENNAS + "=" + active,
                                Key.MODULATION + "=" + modulation)));
    }

    /** With a fresh channel at every use, which has the same mean BER and reaches it soonest. */
    private static Counts simulate(Settings settings, double snrDb, ChunkRunner runner)
            throws IOException, InterruptedException {
        Settings quick = settings.with(
                Key.SNR_DB + "=" + Numbers.plain(snrDb),
                Key.COHERENCE_USES + "=1",
                Key.DOPPLER + "=",
                Key.FRAME_USES + "=");
        return Sweep.measure(quick, new StopRule(CONFIRMING_ERRORS, MOST_USES), runner)
                .counts();
    }
}
