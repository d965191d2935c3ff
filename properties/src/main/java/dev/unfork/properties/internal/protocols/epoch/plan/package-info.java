/** What fixes a run of the atomic broadcast, and how it is drawn. */
package dev.unfork.properties.internal.protocols.epoch.plan;
