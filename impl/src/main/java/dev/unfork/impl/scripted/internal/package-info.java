/** The replica of the scripted protocol. Not API. */
package dev.unfork.impl.scripted.internal;
