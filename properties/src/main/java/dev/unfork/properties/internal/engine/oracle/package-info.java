/** Tests another implementation: in lockstep, or with vectors. */
package dev.unfork.properties.internal.engine.oracle;
