/**
 * The freezing and recovery gadgets of Sridhar, Zindros and Tse, "Better Safe than Sorry:
 * Recovering after Adversarial Majority". Start from {@link dev.unfork.impl.gadget.Gadget}.
 */
package dev.unfork.impl.gadget;
