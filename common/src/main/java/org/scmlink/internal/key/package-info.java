/**
 * How a scenario key is declared and read. The keys themselves stand beside the code that reads them.
 *
 * <p>It imports nothing else of this module.
 */
package org.scmlink.internal.key;
