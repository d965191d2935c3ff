/** Algorithms 2, 4 and 6. Not API. */
package dev.unfork.impl.detection.internal;
