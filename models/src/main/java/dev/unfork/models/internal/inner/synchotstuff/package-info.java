/** Tells the counterexamples of module SyncHotStuff. */
package dev.unfork.models.internal.inner.synchotstuff;
