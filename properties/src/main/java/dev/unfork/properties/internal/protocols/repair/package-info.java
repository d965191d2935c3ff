/** Branch repair and fault detection: their catalogue, and how a plan is run and told. */
package dev.unfork.properties.internal.protocols.repair;
