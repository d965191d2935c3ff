/** The schemas of the inner protocols' messages. */
package dev.unfork.impl.codec.internal.inner;
