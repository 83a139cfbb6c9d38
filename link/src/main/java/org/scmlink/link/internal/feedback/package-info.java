/**
 * The closed loop: what each frame carries and in which mode, and what the receiver reports. It is pure logic, so the
 * live link and a sweep run the same objects.
 *
 * <p>Of this module it imports {@code frame} and {@code mode}.
 */
package org.scmlink.link.internal.feedback;
