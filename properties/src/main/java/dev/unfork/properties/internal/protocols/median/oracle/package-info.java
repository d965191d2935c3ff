/** The median rule for other implementations: traces and lockstep. */
package dev.unfork.properties.internal.protocols.median.oracle;
