/** Compares the Java wrapper with module Wrapper, step by step, in both directions. */
package dev.unfork.properties.internal.protocols.wrapper.conformance;
