/** The schemas of the atomic broadcast's messages. */
package dev.unfork.impl.codec.internal.epoch;
