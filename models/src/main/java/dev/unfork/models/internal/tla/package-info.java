/** TLA+ values: reading them from TLC, and writing them into modules. */
package dev.unfork.models.internal.tla;
