/** Small complex matrices in double precision, for loops that must not allocate. EJML has no complex eigenvectors. */
package org.scmlink.internal.linear;
