/** The open-box detectors of Algorithms 3 to 6. */
package dev.unfork.impl.detection.internal.openbox;
