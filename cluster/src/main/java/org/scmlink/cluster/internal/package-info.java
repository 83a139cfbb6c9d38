/**
 * Runs the chunks of a sweep on Spark.
 *
 * <p>It imports {@code analysis}, and is found only as a service.
 */
package org.scmlink.cluster.internal;
