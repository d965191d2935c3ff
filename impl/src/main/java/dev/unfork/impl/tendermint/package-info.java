/** An accountable Tendermint, for use inside the recovery protocols. */
package dev.unfork.impl.tendermint;
