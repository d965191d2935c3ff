/** The adversary of the validated agreement. */
package dev.unfork.properties.internal.protocols.epoch.mvba;
