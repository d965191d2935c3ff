/** Tendermint's specification. */
package dev.unfork.models.internal.tendermint;
