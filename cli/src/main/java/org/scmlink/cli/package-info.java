/**
 * The entry point of {@code bin/scmlink}. It imports only the command tree.
 */
package org.scmlink.cli;
