/** What fixes a run of the median rule, and how that is drawn at random. */
package dev.unfork.properties.internal.protocols.median.plan;
