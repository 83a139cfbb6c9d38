package org.scmlink.internal.random;

/** Keeps the random streams of one seed apart. The tags are part of every released result. */
public enum Purpose {
    SCRAMBLER(1),
    SOURCE(2),
    FADING(3),
    NOISE(4),
    CSI_ERROR(5),
    DOPPLER(6),
    LABELS(7),
    DESIGN(8),
    PILOT_NOISE(9),
    TILT(10),
    PHASE_STEPS(11),
    PHASE_WALK(12),
    PATHS(13),
    RAYS(14),
    INTERFERERS(15);

    final int tag;

    Purpose(int tag) {
        this.tag = tag;
    }
}
