/**
 * Runs chunks of uses through the link's signal path, on threads.
 *
 * <p>It knows nothing of stop rules or folders.
 */
package org.scmlink.analysis.internal.simulation;
