/**
 * The schemes: which vector of antenna samples each label stands for, with codebooks and constellations.
 *
 * <p>Of this module it imports only {@code key}.
 */
package org.scmlink.internal.alphabet;
