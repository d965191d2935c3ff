/** The atomic broadcast's traces and lockstep. */
package dev.unfork.properties.internal.protocols.epoch.oracle;
