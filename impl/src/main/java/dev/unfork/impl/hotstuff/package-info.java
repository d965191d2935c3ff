/** HotStuff, as an accountable protocol. */
package dev.unfork.impl.hotstuff;
