/**
 * Text as people and their programs write it: numbers, tables, JSON, and the spelling of names.
 *
 * <p>It imports no other package of scmlink but the errors.
 */
package org.scmlink.internal.text;
