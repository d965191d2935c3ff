/** The interface between a recovery protocol and the replication protocol inside it. */
package dev.unfork.impl.accountable;
