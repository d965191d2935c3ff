/** The JSON of parties, logs and committees. */
package dev.unfork.properties.internal.engine.json;
