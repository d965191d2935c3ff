/** Compares the atomic broadcast's Java with module Epoch. */
package dev.unfork.properties.internal.protocols.epoch.conformance;
