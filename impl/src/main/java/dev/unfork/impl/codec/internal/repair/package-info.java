/** The schemas of the messages of branch repair and of the closed-box detector. */
package dev.unfork.impl.codec.internal.repair;
