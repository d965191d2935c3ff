/** The shapes of values, and their bytes. */
package dev.unfork.impl.codec.internal;
