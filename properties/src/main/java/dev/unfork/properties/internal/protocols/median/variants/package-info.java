/** The median rule with one of its rules changed. */
package dev.unfork.properties.internal.protocols.median.variants;
