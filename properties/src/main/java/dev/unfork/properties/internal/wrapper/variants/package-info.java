/** The wrapper and its Tendermint, each with one rule changed. */
package dev.unfork.properties.internal.wrapper.variants;
