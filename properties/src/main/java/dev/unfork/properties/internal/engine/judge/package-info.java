/** What the monitors of all protocols share. They judge simulated runs and traces alike. */
package dev.unfork.properties.internal.engine.judge;
