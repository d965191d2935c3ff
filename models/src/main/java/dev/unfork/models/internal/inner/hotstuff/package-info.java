/** Tells behaviours of module HotStuff. */
package dev.unfork.models.internal.inner.hotstuff;
