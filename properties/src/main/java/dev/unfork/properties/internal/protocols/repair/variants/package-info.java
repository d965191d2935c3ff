/** Branch repair and the detectors, each with one rule changed. */
package dev.unfork.properties.internal.protocols.repair.variants;
