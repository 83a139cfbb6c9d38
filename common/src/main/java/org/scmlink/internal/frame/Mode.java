package org.scmlink.internal.frame;

import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.code.Code;

/** How a frame's bits go on the air. Both ends know a link's modes, and each frame names one of them. */
public record Mode(Alphabet alphabet, Code code) {}
