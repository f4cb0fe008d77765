/**
 * Continuous elements on slabs, for any equation: their geometry, and the way from a kernel to the matrix. Internal.
 *
 * <p>The build translates every {@link org.pentaflow.core.supg.ElementKernel}, and all that it calls, to C++ that works on
 * a vector of elements. Constructors stay in Java and may do anything. Methods keep to these rules, which the translator
 * enforces:
 *
 * <ul>
 *   <li>Each element has its own {@code double} parameters, fields that are not final, entries of arrays, and whatever
 *       is computed from them. Integers, final fields and {@link org.pentaflow.core.supg.Uniform} tables are shared.
 *   <li>An element's values may choose by {@code ?:}, but decide a branch only through {@link org.pentaflow.core.supg.Lanes#all}.
 *   <li>They may be combined by + - * / and {@code Math.sqrt, abs, min, max, floor, exp, log, pow, sin, cos, atan2}.
 *   <li>An array is a final field, made where it is declared, with a length that follows from {@link org.pentaflow.core.supg.Sized}.
 *       Loops of such a length are unrolled. A transient field is not translated.
 * </ul>
 *
 * <p>One rule is checked only in part: while a method has an array as a parameter, nothing may write it by another name,
 * or read by another name what it writes.
 */
@NullMarked
package org.pentaflow.core.supg;

import org.jspecify.annotations.NullMarked;
