/**
 * Replication by the median rule: Cachin, Dou, Scheideler and Schneider, "A Lightweight Approach
 * for State Machine Replication". Start at {@link dev.unfork.impl.median.MedianRule}.
 */
package dev.unfork.impl.median;
