/**
 * The channel between other programs' radios, with its page.
 *
 * <p>It imports the channel stage, {@code iq}, {@code transport} and {@code runtime}, and no node of the link.
 */
package org.scmlink.node.internal.fade;
