/** Figures 1 and 2. Not public API. */
package dev.unfork.impl.epoch.internal;
