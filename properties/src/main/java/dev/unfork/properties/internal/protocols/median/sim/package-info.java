/** Servers, clients and the blocking adversary, round by round. */
package dev.unfork.properties.internal.protocols.median.sim;
