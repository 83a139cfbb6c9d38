/**
 * Finds and loads users' detectors.
 *
 * <p>It imports no other internal package of this module.
 */
package org.scmlink.link.internal.plugin;
