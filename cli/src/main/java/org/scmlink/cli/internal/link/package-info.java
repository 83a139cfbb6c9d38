/**
 * The commands that run nodes or change them, and the launcher that starts a link as three processes.
 *
 * <p>It imports the nodes, {@code options} and {@code console}. Of the analysis it takes only the theory for the
 * dashboard.
 */
package org.scmlink.cli.internal.link;
