/**
 * The paper's claims as a jqwik contract for any Java implementation of its ADMM: extend {@link
 * org.ppib.contract.AdmmContract}. This package is shipped as the jar with classifier {@code contract}, so it uses only
 * the library, what the library depends on, and jqwik.
 */
@NullMarked
package org.ppib.contract;

import org.jspecify.annotations.NullMarked;
