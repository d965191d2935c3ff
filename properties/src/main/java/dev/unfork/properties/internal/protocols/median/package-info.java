/** The median rule: its catalogue, and how a plan is run and told. */
package dev.unfork.properties.internal.protocols.median;
