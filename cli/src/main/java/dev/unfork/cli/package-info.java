/**
 * The {@code unfork} command. Its commands, flags, exit codes and JSON are API; its classes not.
 */
package dev.unfork.cli;
