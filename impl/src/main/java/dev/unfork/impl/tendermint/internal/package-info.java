/** Line numbers refer to Algorithm 1 of Buchman, Kwon and Milosevic. No part of the API. */
package dev.unfork.impl.tendermint.internal;
