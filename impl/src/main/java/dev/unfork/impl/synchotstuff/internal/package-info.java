/** Sync HotStuff's messages, state and rules. Not part of the API. */
package dev.unfork.impl.synchotstuff.internal;
