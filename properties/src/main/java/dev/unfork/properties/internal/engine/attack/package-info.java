/**
 * Campaigns of the blind adversary against a program: what they reach, and how a failure is shrunk
 * and told.
 */
package dev.unfork.properties.internal.engine.attack;
