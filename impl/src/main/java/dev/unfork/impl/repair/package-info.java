/**
 * Branch repair after excessive faults: Gong, Camilo, Nayak, Lewis-Pye and Kate, "Recover from
 * Excessive Faults in Partially-Synchronous BFT SMR". Start at {@link
 * dev.unfork.impl.repair.Repair}.
 */
package dev.unfork.impl.repair;
