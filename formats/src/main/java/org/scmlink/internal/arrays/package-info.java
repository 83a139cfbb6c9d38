/**
 * Reads an array of numbers from a NumPy, MATLAB or HDF5 file, whatever the numbers mean.
 *
 * <p>It imports the libraries for those formats, and of scmlink only the errors.
 */
package org.scmlink.internal.arrays;
