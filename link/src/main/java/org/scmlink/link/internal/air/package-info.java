/** Air time, and the queue in which packets wait for it. All of it is pure logic. */
package org.scmlink.link.internal.air;
