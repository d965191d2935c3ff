/** What the core types are built on. */
package dev.unfork.impl.core.internal;
