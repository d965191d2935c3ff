/** The schemas of the wrapper's messages. */
package dev.unfork.impl.codec.internal.wrapper;
