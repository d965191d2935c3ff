/** The wrapper and its inner protocols, each with one rule changed. */
package dev.unfork.properties.internal.protocols.wrapper.variants;
