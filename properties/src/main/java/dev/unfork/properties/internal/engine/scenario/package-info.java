/** Plans as files. */
package dev.unfork.properties.internal.engine.scenario;
