/** Running TLC in a child process, and reading what it prints. */
package dev.unfork.models.internal.tlc;
