/** The atomic broadcast with one rule changed. */
package dev.unfork.properties.internal.protocols.epoch.variants;
