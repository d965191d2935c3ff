/** Branch repair for other implementations: traces and lockstep. */
package dev.unfork.properties.internal.protocols.repair.oracle;
