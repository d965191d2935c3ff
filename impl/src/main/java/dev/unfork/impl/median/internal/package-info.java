/** Algorithms 5 and 6, and the Merkle forest. Not API. */
package dev.unfork.impl.median.internal;
