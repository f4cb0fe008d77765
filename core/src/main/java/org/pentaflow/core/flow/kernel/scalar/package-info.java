/**
 * The physics, written once for one element at a time. The build translates every class here into a twin that works on
 * a vector of elements, so this code keeps to a few rules, which the translator enforces:
 *
 * <ul>
 *   <li>Local {@code double} variables and the entries of every {@code double[]} belong to one element. Integers,
 *       fields, parameters and the results of calls are the same for all elements.
 *   <li>An element's values pass between methods in arrays only, and never decide a branch, except through {@link
 *       org.pentaflow.core.flow.kernel.Lanes#all}.
 *   <li>They may be combined by + - * / and {@code Math.sqrt, abs, min, max}.
 * </ul>
 *
 * <p>Keep methods to a few dozen operations: the JIT boxes the vectors of a method that it cannot inline whole.
 * Internal: may change in any release.
 */
@NullMarked
package org.pentaflow.core.flow.kernel.scalar;

import org.jspecify.annotations.NullMarked;
