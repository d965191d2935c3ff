/** A certifiable protocol for synchrony and a correct majority. */
package dev.unfork.impl.synchotstuff;
