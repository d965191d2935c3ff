/** What a protocol is to the engine. */
package dev.unfork.properties.internal.engine.protocol;
