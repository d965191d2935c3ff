/** What the inner protocols for partial synchrony share. Not public API. */
package dev.unfork.impl.inner.internal;
