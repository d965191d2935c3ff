/** The closed-box detector of Algorithm 2. */
package dev.unfork.impl.detection.internal.closedbox;
