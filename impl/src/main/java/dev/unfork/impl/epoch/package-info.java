/**
 * Kursawe and Shoup, "Optimistic Asynchronous Atomic Broadcast". Start at {@link AtomicBroadcast}.
 */
package dev.unfork.impl.epoch;
