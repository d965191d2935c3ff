/** Shared by the protocols, and no part of the API. */
package dev.unfork.impl.internal;
