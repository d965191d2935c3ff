/** The properties of branch repair, computed from what the correct replicas did. */
package dev.unfork.properties.internal.protocols.repair.monitor;
