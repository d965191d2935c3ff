/** The properties of the median rule, computed from what the servers did. */
package dev.unfork.properties.internal.protocols.median.monitor;
