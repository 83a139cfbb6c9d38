/**
 * What people read: notices, the status line and the summaries.
 *
 * <p>It imports results, and no command.
 */
package org.scmlink.cli.internal.console;
