/** The facts as lines of a trace, and as a picture. */
package dev.unfork.properties.internal.protocols.epoch.trace;
