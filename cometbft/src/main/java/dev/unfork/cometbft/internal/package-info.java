/** Reads what CometBFT nodes answer, verifies it, and finds who forked the chain. */
package dev.unfork.cometbft.internal;
