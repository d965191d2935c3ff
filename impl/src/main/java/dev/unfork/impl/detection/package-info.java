/**
 * The fault detectors of Gong, Camilo, Nayak, Lewis-Pye and Kate, "Recover from Excessive Faults in
 * Partially-Synchronous BFT SMR". An accusation holds only the accused's own signed messages.
 */
package dev.unfork.impl.detection;
