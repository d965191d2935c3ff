/** HotStuff's messages and rules. Not public API. */
package dev.unfork.impl.hotstuff.internal;
