/** Carries out a plan against the atomic broadcast. */
package dev.unfork.properties.internal.protocols.epoch.adversary;
