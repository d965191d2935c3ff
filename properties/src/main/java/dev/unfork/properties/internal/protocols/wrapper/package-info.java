/** The wrapper's catalogue, and the code that runs, judges and tells one of its plans. */
package dev.unfork.properties.internal.protocols.wrapper;
