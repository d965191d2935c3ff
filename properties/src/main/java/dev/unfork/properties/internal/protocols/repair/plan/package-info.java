/** What fixes a run of branch repair, and how that is drawn at random. */
package dev.unfork.properties.internal.protocols.repair.plan;
