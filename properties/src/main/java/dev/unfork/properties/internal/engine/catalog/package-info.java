/** What the commands know of a protocol: its properties, its variants, and how to run it. */
package dev.unfork.properties.internal.engine.catalog;
