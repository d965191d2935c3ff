/**
 * The nodes of a cluster under attack: users' programs, which speak the lines of docs/programs.md.
 */
package dev.unfork.properties.internal.engine.node;
