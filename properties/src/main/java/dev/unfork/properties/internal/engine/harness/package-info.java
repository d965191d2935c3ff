/** Plays a plan of any protocol: judges it, and tells, draws or writes it. */
package dev.unfork.properties.internal.engine.harness;
