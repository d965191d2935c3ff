/** What every protocol shares: parties as functions, logs, stake and thresholds. */
package dev.unfork.impl.core;
