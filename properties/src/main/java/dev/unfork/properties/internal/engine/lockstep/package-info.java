/** Runs another implementation of one party beside the reference, for every protocol alike. */
package dev.unfork.properties.internal.engine.lockstep;
