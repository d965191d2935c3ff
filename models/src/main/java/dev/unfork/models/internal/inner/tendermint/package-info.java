/** Tendermint's specification. */
package dev.unfork.models.internal.inner.tendermint;
