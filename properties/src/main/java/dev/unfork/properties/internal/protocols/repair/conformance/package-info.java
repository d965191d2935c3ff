/** Compares the Java of branch repair with module Repair. */
package dev.unfork.properties.internal.protocols.repair.conformance;
