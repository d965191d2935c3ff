/** Algorithm 1. Not API. */
package dev.unfork.impl.repair.internal;
