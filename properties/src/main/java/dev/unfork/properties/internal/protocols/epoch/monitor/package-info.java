/** Computes the atomic broadcast's properties from what the parties did. */
package dev.unfork.properties.internal.protocols.epoch.monitor;
