/** Two network namespaces, and the pair of timed links that joins them. */
package org.scmlink.node.internal.net;
