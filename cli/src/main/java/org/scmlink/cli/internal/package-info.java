/**
 * The command tree, where a failure becomes a message and an exit code.
 *
 * <p>It imports the commands, and none of them imports it.
 */
package org.scmlink.cli.internal;
