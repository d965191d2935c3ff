/** Messages as bytes, and the journal from which a party is rebuilt after a crash. */
package dev.unfork.impl.codec;
