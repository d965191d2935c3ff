/** Gathers what a report shows of a run, a trace or a counterexample. No verdict depends on it. */
package dev.unfork.properties.internal.engine.report;
