package org.scmlink.internal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.scmlink.InputException;

/** Every scenario key, in the order in which a resolved scenario lists them. */
public enum Key {
    FORMAT_VERSION("format_version"),
    SEED("seed"),
    TYPE("scheme.type"),
    TX_ANTENNAS("scheme.tx_antennas"),
    SPATIAL_BITS("scheme.spatial_bits"),
    OFFSET("scheme.offset"),
    ACTIVE_ANTENNAS("scheme.active_antennas"),
    CODEWORDS("scheme.codewords"),
    MODULATION("scheme.modulation"),
    RX_ANTENNAS("channel.rx_antennas"),
    FADING("channel.fading"),
    K_FACTOR("channel.k_factor"),
    K_FACTOR_DB("channel.k_factor_db"),
    M("channel.m"),
    RX_CORRELATION("channel.rx_correlation"),
    TX_CORRELATION("channel.tx_correlation"),
    CORRELATE_MEAN("channel.correlate_mean"),
    SNR_DB("channel.snr_db"),
    EBN0_DB("channel.ebn0_db"),
    COHERENCE_USES("channel.coherence_uses"),
    CSI_ERROR_VARIANCE("channel.csi_error_variance"),
    DOPPLER("channel.doppler"),
    DETECTOR("receiver.detector"),
    CANDIDATES("receiver.candidates"),
    CSI("receiver.csi"),
    FRAME_USES("link.frame_uses"),
    PILOT_USES("link.pilot_uses"),
    PILOT_PERIOD("link.pilot_period"),
    FEC("link.fec"),
    SCHEDULE("schedule");

    private final String path;

    Key(String path) {
        this.path = path;
    }

    /** Finds a key by its dotted path; {@code where} starts the error message. */
    public static Key named(String path, String where) {
        for (Key key : values()) {
            if (key.path.equals(path)) {
                return key;
            }
        }
        String section = path.substring(0, path.indexOf('.') + 1);
        List<String> all = Arrays.stream(values()).map(Key::toString).toList();
        List<String> siblings = all.stream()
                .filter(name -> !section.isEmpty() && name.startsWith(section))
                .toList();
        List<String> allowed = siblings.isEmpty()
                ? all.stream()
                        .map(name -> name.replaceAll("\\..*", ""))
                        .distinct()
                        .toList()
                : siblings.stream()
                        .map(name -> name.substring(section.length()))
                        .toList();
        throw new InputException(where + ": unknown key " + path
                + Spelling.suggest(
                        path, Stream.concat(all.stream(), sections().stream()).toList()) + " (allowed here: "
                + String.join(", ", allowed) + ")");
    }

    static List<String> sections() {
        return List.of("scheme", "channel", "receiver", "link");
    }

    /** The name within the key's section. */
    public String leaf() {
        return path.substring(path.indexOf('.') + 1);
    }

    /** Whether the key may change on a running link. The others fix the size and meaning of frames. */
    public boolean isLive() {
        return switch (this) {
            case FADING, K_FACTOR, K_FACTOR_DB, M, RX_CORRELATION, TX_CORRELATION, CORRELATE_MEAN -> true;
            case SNR_DB, EBN0_DB, CSI_ERROR_VARIANCE, DETECTOR, CANDIDATES -> true;
            default -> false;
        };
    }

    /** The key that says the same in another unit. */
    Optional<Key> alternative() {
        return switch (this) {
            case SNR_DB -> Optional.of(EBN0_DB);
            case EBN0_DB -> Optional.of(SNR_DB);
            case K_FACTOR -> Optional.of(K_FACTOR_DB);
            case K_FACTOR_DB -> Optional.of(K_FACTOR);
            default -> Optional.empty();
        };
    }

    /** The choice that decides whether this key has an effect. */
    Key controller() {
        return switch (this) {
            case K_FACTOR, K_FACTOR_DB, M -> FADING;
            case CANDIDATES -> DETECTOR;
            case CSI_ERROR_VARIANCE -> CSI;
            default -> TYPE;
        };
    }

    @Override
    public String toString() {
        return path;
    }
}
