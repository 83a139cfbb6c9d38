/**
 * Reads a scenario, resolves it into the settings of each stage, and applies changes to it.
 *
 * <p>It imports the settings of all stages, and no frame.
 */
package org.scmlink.link.internal.scenario;
