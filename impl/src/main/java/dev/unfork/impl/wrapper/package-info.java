/**
 * The recovery wrapper of Lewis-Pye and Roughgarden, "Beyond Optimal Fault-Tolerance". Start at
 * {@link dev.unfork.impl.wrapper.Wrapper}.
 */
package dev.unfork.impl.wrapper;
