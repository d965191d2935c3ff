/** The schemas of what the median rule's servers and clients send. */
package dev.unfork.impl.codec.internal.median;
