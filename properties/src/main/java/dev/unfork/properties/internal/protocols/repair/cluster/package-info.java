/** The parties of a run, with their keys and their rules. */
package dev.unfork.properties.internal.protocols.repair.cluster;
