/**
 * The commands that need no live link: sweeps, theory, codebooks and figures.
 *
 * <p>It imports {@code analysis}, and no node.
 */
package org.scmlink.cli.internal.study;
