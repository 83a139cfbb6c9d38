/**
 * Small helpers that every module needs: the cause of a failure in words, output folders and resources.
 *
 * <p>It imports only {@code text}.
 */
package org.scmlink.internal;
