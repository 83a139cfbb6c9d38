/**
 * The options that commands share, and the readers of their values.
 *
 * <p>It imports {@code console}, and no command.
 */
package org.scmlink.cli.internal.options;
