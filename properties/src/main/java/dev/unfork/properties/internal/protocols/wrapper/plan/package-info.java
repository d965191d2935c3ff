/** A wrapper run as a value, and the generator of random ones. docs/scenarios.md has the fields. */
package dev.unfork.properties.internal.protocols.wrapper.plan;
